//! Sixteen numbers that are worked on together: a quantity at the integration points of a cell.

use std::ops::{Add, AddAssign, Mul, Sub};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f64; 16]);

macro_rules! operator {
    ($name:ident, $method:ident, $sign:tt) => {
        impl $name for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for lane in 0..16 {
                    self.0[lane] $sign other.0[lane];
                }
                self
            }
        }

        impl $name<f64> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self([other; 16]))
            }
        }
    };
}
operator!(Add, add, +=);
operator!(Sub, sub, -=);
operator!(Mul, mul, *=);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Lanes {
    pub const ZERO: Self = Self([0.0; 16]);

    #[inline(always)]
    pub fn recip(mut self) -> Self {
        for lane in 0..16 {
            self.0[lane] = 1.0 / self.0[lane];
        }
        self
    }

    #[inline(always)]
    pub fn sum(self) -> f64 {
        // Seeing the whole sum, the compiler would work on pairs all the way back, in place of whole registers.
        let mut eight = [0.0; 8];
        for (lane, sum) in eight.iter_mut().enumerate() {
            *sum = self.0[lane] + self.0[lane + 8];
        }
        let [a, b, c, d, e, f, g, h] = *std::hint::black_box(&eight);
        ((a + e) + (c + g)) + ((b + f) + (d + h))
    }
}

/// The sum of all the products.
#[inline(always)]
pub(crate) fn inner(a: &[Lanes], b: &[Lanes]) -> f64 {
    let mut sum = Lanes::ZERO;
    for (&a, &b) in a.iter().zip(b) {
        sum += a * b;
    }
    sum.sum()
}
