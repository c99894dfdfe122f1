//! The module's two functions, and the one that it calls. The page writes a request into the one buffer, and reads the reply from it.

// Giving a function a fixed name, or declaring one of the page, counts as unsafe. Nothing else here does.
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

#[cfg(target_family = "wasm")]
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn point(displacement: f64, load_factor: f64);
}

/// Outside a browser nobody listens.
#[cfg(not(target_family = "wasm"))]
fn point(_: f64, _: f64) {}

/// Tells the page of a point on a path to collapse, while the analysis goes on.
pub(crate) fn trace(displacement: f64, load_factor: f64) {
    point(displacement, load_factor);
}
