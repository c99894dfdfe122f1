//! The module's two functions. The page writes a request into the one buffer, and reads the reply from it.

// Giving a function a fixed name counts as unsafe. Nothing else here does.
#![allow(unsafe_code)]

use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Gives the buffer this length, keeping what it holds, and returns its address.
#[unsafe(no_mangle)]
extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request in the buffer by the reply, and returns that one's length.
#[unsafe(no_mangle)]
extern "C" fn perform(task: u32) -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = crate::reply(task, buffer).to_string().into_bytes();
        buffer.len()
    })
}
