//! ARPACK-NG's symmetric driver in its regular mode. All `unsafe` code of the program is here.
//!
//! The shift and inversion are inside the operator, because ARPACK's own shift-invert modes need a
//! definite right-hand matrix or skip eigenvalues below the shift.
#![allow(unsafe_code)]

use crate::Error;
use crate::engine::{RitzPair, Task};
use std::ffi::c_int;
use std::sync::{Mutex, PoisonError};

/// ARPACK keeps its state in static variables from the first `dsaupd` to `dseupd`. The operator runs
/// under this lock, so it must not call rayon, which could start another search on the same thread.
static ARPACK: Mutex<()> = Mutex::new(());

fn basis_size(task: &Task) -> usize {
    2 * task.count + 3
}

/// ARPACK needs a basis smaller than the space, and indexes its workspace with 32 bits.
pub(crate) fn accepts(task: &Task) -> bool {
    let (size, basis) = (task.start.len(), basis_size(task));
    size > 2 * basis && size * basis < c_int::MAX as usize
}

pub(crate) fn largest(mut task: Task) -> Result<Vec<RitzPair>, Error> {
    let (size, basis, count) = (task.start.len(), basis_size(&task), task.count);
    let (n, ncv, nev) = (size as c_int, basis as c_int, count as c_int);
    let (standard, largest_algebraic, all) = (c"I".as_ptr(), c"LA".as_ptr(), c"A".as_ptr());
    let mut residual = std::mem::take(&mut task.start);
    let mut vectors = vec![0.0; size * basis];
    let mut exchange = vec![0.0; 3 * size];
    let mut work = vec![0.0; basis * (basis + 8)];
    let work_size = work.len() as c_int;
    let restarts = task.budget.div_ceil(basis - count) as c_int;
    // Exact shifts, the number of restarts, block size 1 and mode 1.
    let mut parameters: [c_int; 11] = [1, 0, restarts, 1, 0, 0, 1, 0, 0, 0, 0];
    let mut pointers: [c_int; 14] = [0; 14];
    // `status = 1` on entry makes ARPACK start from `residual`, so that results repeat.
    let (mut request, mut status) = (0, 1);
    let mut product = vec![0.0; size];

    let _guard = ARPACK.lock().unwrap_or_else(PoisonError::into_inner);
    loop {
        // SAFETY: every array has the length that `dsaupd` documents for `n` and `ncv`, and the lock is held.
        unsafe {
            arpack_sys::dsaupd_c(
                &mut request,
                standard,
                n,
                largest_algebraic,
                nev,
                task.tolerance,
                residual.as_mut_ptr(),
                ncv,
                vectors.as_mut_ptr(),
                n,
                parameters.as_mut_ptr(),
                pointers.as_mut_ptr(),
                exchange.as_mut_ptr(),
                work.as_mut_ptr(),
                work_size,
                &mut status,
            );
        }
        if request.abs() != 1 {
            break;
        }
        // `apply` refuses a NaN, on which LAPACK would end the process with exit status 0.
        task.apply(&exchange[pointers[0] as usize - 1..][..size], &mut product)?;
        exchange[pointers[1] as usize - 1..][..size].copy_from_slice(&product);
    }
    if status != 0 || parameters[4] < nev {
        return Err(Error::NoConvergence);
    }

    let mut values = vec![0.0; basis];
    let mut eigenvectors = vec![0.0; size * basis];
    let selection: Vec<c_int> = vec![0; basis];
    // SAFETY: the arrays are those that `dsaupd` left, the outputs hold `ncv` pairs, and the lock is held.
    unsafe {
        arpack_sys::dseupd_c(
            1,
            all,
            selection.as_ptr(),
            values.as_mut_ptr(),
            eigenvectors.as_mut_ptr(),
            n,
            0.0,
            standard,
            n,
            largest_algebraic,
            nev,
            task.tolerance,
            residual.as_mut_ptr(),
            ncv,
            vectors.as_mut_ptr(),
            n,
            parameters.as_mut_ptr(),
            pointers.as_mut_ptr(),
            exchange.as_mut_ptr(),
            work.as_mut_ptr(),
            work_size,
            &mut status,
        );
    }
    if status != 0 {
        return Err(Error::NoConvergence);
    }
    Ok(values.into_iter().zip(eigenvectors.chunks(size).map(<[f64]>::to_vec)).take(count).collect())
}
