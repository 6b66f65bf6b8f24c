use synclab_sim::{Action, Blueprint, Handle, ObjectId, Outcome, Scalar, Update, inside};

use super::{
    Ordering,
    common::{for_load, for_store},
};

macro_rules! integers {
    ($($name:ident($value:ty): $sign:ident,)*) => {$(
        atomic! {
            #[doc = concat!("A `", stringify!($value), "` that threads may touch at the same time.")]
            $name($value), Scalar::$sign(<$value>::BITS), |bits| bits as $value
        }

        impl $name {
            updates! { $value:
                /// Adds `value`, and wraps around on overflow.
                fetch_add = Add,
                /// Subtracts `value`, and wraps around on overflow.
                fetch_sub = Sub,
                /// Writes the greater of the old value and `value`.
                fetch_max = Max,
                /// Writes the lesser of the old value and `value`.
                fetch_min = Min,
            }

            /// Writes 1, and returns the old value. Reading and writing are one step.
            #[track_caller]
            pub fn test_and_set(&self, order: Ordering) -> $value {
                self.swap(1, order)
            }
        }
    )*};
}

integers! {
    AtomicU8(u8): Unsigned,
    AtomicU16(u16): Unsigned,
    AtomicU32(u32): Unsigned,
    AtomicU64(u64): Unsigned,
    AtomicUsize(usize): Unsigned,
    AtomicI8(i8): Signed,
    AtomicI16(i16): Signed,
    AtomicI32(i32): Signed,
    AtomicI64(i64): Signed,
    AtomicIsize(isize): Signed,
}
