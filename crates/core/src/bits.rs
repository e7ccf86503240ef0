//! Integers as bit sets.

/// An integer that is used as a set of bits.
pub trait Word: Copy {
    /// The positions of the bits that are set, from the lowest.
    fn each_bit(self) -> impl Iterator<Item = i32>;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline]
            fn each_bit(mut self) -> impl Iterator<Item = i32> {
                std::iter::from_fn(move || {
                    let position = (self != 0).then(|| self.trailing_zeros() as i32);
                    self &= self.wrapping_sub(1);
                    position
                })
            }
        }
    )*};
}

words!(u64, u128);
