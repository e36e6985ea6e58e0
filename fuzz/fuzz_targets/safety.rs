//! Default output is safe, and every writer's is well formed.

#![no_main]

use spanmark_fuzz::{case, claims};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((source, options)) = case(data) else { return };
    claims::default_output_is_safe(source, &options);
    claims::writers_give_well_formed_output(&claims::parse(source, &options.sourcepos(true)));
});
