//! Sets of ASCII bytes, in the forms that vectors can test.

/// A set of ASCII bytes. Entry `n` has bit `m` set when byte `m << 4 | n` is a member, so that a
/// vector is classified with two shuffles.
#[derive(Clone, Copy)]
pub(crate) struct ByteSet(pub(super) [u8; 16]);

impl ByteSet {
    pub(crate) const fn of(members: &[u8]) -> Self {
        Self([0; 16]).with(members)
    }

    #[inline]
    pub(crate) const fn with(mut self, mut members: &[u8]) -> Self {
        while let [byte, rest @ ..] = members {
            self.0[(*byte & 15) as usize] |= 1 << (*byte >> 4);
            members = rest;
        }
        self
    }

    #[inline]
    pub(crate) const fn union(self, other: Self) -> Self {
        self.union_if(true, other)
    }

    #[inline]
    pub(crate) const fn union_if(self, condition: bool, other: Self) -> Self {
        let added = if condition { u128::from_ne_bytes(other.0) } else { 0 };
        Self((u128::from_ne_bytes(self.0) | added).to_ne_bytes())
    }

    /// The set in the form that is fastest for one byte at a time.
    pub(crate) const fn table(self) -> [bool; 256] {
        let (mut table, mut byte) = ([false; 256], 0);
        while byte < 0x80 {
            table[byte as usize] = self.contains(byte);
            byte += 1;
        }
        table
    }

    #[inline]
    pub(crate) const fn contains(&self, byte: u8) -> bool {
        (self.0[(byte & 15) as usize] as u16) >> (byte >> 4) & 1 != 0
    }
}

/// For each high nibble, its bit in an entry of a [`ByteSet`]. Bytes beyond ASCII have none.
#[cfg(any(target_arch = "x86_64", target_feature = "neon", target_feature = "simd128"))]
pub(super) const HIGH_NIBBLE_BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];

/// Four ASCII bytes, of which any two are equal or differ in their low nibble. They take half the
/// work of a [`ByteSet`].
#[derive(Clone, Copy)]
pub(crate) struct FewBytes {
    pub(super) members: [u8; 4],
    /// Entry `n` is the member whose low nibble is `n`, or else a byte beyond ASCII.
    #[cfg(target_arch = "x86_64")]
    pub(super) by_low_nibble: [u8; 16],
}

impl FewBytes {
    pub(crate) const fn of(members: [u8; 4]) -> Self {
        let (mut by_low_nibble, mut index) = ([0x80; 16], 0);
        while index < members.len() {
            let (member, entry) =
                (members[index], &mut by_low_nibble[members[index] as usize & 15]);
            assert!(member.is_ascii() && (*entry == 0x80 || *entry == member));
            (*entry, index) = (member, index + 1);
        }
        Self {
            members,
            #[cfg(target_arch = "x86_64")]
            by_low_nibble,
        }
    }
}
