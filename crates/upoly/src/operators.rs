//! The operators on values, from those on references.

/// Gives a polynomial type that has `+`, `-` and `*` on references the same on values and on mixed
/// operands, and `+=`, `-=` and `*=`. It is for the workspace's own crates.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_operators {
    ($type:ty) => {
        $crate::forward_operators!(@binary $type: Add add, Sub sub, Mul mul);
        $crate::forward_operators!(@assign $type);
    };
    (@assign $type:ty) => {
        $crate::forward_operators!(
            @assign $type: AddAssign add_assign +, SubAssign sub_assign -, MulAssign mul_assign *
        );
    };
    (@binary $type:ty: $($trait:ident $method:ident),*) => {$(
        impl ::std::ops::$trait for $type {
            type Output = $type;

            fn $method(self, other: $type) -> $type {
                ::std::ops::$trait::$method(&self, &other)
            }
        }

        impl ::std::ops::$trait<&$type> for $type {
            type Output = $type;

            fn $method(self, other: &$type) -> $type {
                ::std::ops::$trait::$method(&self, other)
            }
        }

        // With several right operands to choose from, the compiler no longer derefs this one.
        impl ::std::ops::$trait<&&$type> for &$type {
            type Output = $type;

            fn $method(self, other: &&$type) -> $type {
                ::std::ops::$trait::$method(self, *other)
            }
        }

        impl ::std::ops::$trait<$type> for &$type {
            type Output = $type;

            fn $method(self, other: $type) -> $type {
                ::std::ops::$trait::$method(self, &other)
            }
        }
    )*};
    (@assign $type:ty: $($trait:ident $method:ident $sign:tt),*) => {$(
        impl ::std::ops::$trait<&$type> for $type {
            fn $method(&mut self, other: &$type) {
                // The old value stays in place until the new one is whole, as work may be cancelled.
                *self = &*self $sign other;
            }
        }

        impl ::std::ops::$trait for $type {
            fn $method(&mut self, other: $type) {
                ::std::ops::$trait::$method(self, &other);
            }
        }
    )*};
}

#[test]
fn every_mix_of_operands_agrees() {
    let (f, g) = (crate::UPoly::from([1, 2]), crate::UPoly::from([-3, 0, 1]));
    assert_eq!([f.clone() - &g, &f - g.clone(), f.clone() - g.clone()], [(); 3].map(|()| &f - &g));
    let mut h = f.clone();
    h *= &g;
    h += g.clone();
    h -= &f;
    assert_eq!(h, &f * &g + &g - &f);
}
