//! Streaming.

use std::panic::{RefUnwindSafe, UnwindSafe};

use spanmark::{BlockId, Changes, Hooks, LiveDocument, LiveError, Node, Options, Patch};

#[test]
fn streams_and_patches() -> Result<(), LiveError> {
    let mut live = LiveDocument::streaming(&Options::default());
    let id: BlockId = live.push("*a")?.updated().next().unwrap();
    assert_eq!(live.block(id).unwrap().html(), "<p><em>a</em></p>\n");
    let changes: Changes = live.finish()?;
    let patch: &Patch = changes.patches().next().unwrap();
    assert_eq!(
        (patch.id(), patch.kept(), patch.removed(), patch.added()),
        (id, 3, "<em>a</em></p>\n", "*a</p>\n")
    );
    Ok(())
}

#[test]
fn hooks_in_a_live_document() {
    struct Failing;
    impl Hooks for Failing {
        fn wants(&self, _: Node<'_>) -> bool {
            true
        }

        fn html(&mut self, _: Node<'_>, _: &str, _: &str) -> Option<String> {
            None
        }

        fn has_failed(&self) -> bool {
            true
        }
    }

    fn is_shareable(_: &(impl Send + Sync + UnwindSafe + RefUnwindSafe)) {}

    let mut live = LiveDocument::new(&Options::default()).with_hooks(Failing);
    is_shareable(&live);
    assert_eq!(live.push("a"), Err(LiveError::Hook));
}
