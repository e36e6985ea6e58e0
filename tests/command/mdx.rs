//! `.mdx` files.

use rstest::rstest;

use crate::Folder;

#[rstest]
#[case::by_its_name("a.mdx", "<p>a</p>\n")]
#[case::in_spite_of_the_configuration("sub/a.mdx", "<p>a</p>\n")]
#[case::unless_a_flag_says_otherwise("-d gfm a.mdx", "<p>a{1}</p>\n")]
fn a_file_is_converted_as_mdx(#[case] args: &str, #[case] html: &str) {
    let files =
        [("a.mdx", "a{1}"), ("sub/a.mdx", "a{1}"), ("sub/spanmark.toml", "dialect = 'gfm'")];
    assert_eq!(Folder::with(&files).run(args).ok(), html);
}

#[rstest]
fn broken_mdx_is_not_converted(#[values("", "-t json", "-t markdown", "-o out/")] args: &str) {
    let folder = Folder::with(&[("a.mdx", "a\n\n<B>\n")]);
    folder.run(&format!("a.mdx {args}")).fails_with(&["a.mdx:3:1: "]);
    assert_eq!(folder.list(""), ["a.mdx"]);
}

#[test]
fn fmt_says_that_it_leaves_broken_mdx_alone() {
    let folder = Folder::with(&[("a.mdx", "* a\n\n<B>\n"), ("b.mdx", "* {a  *b*}\n")]);
    let run = folder.run("fmt -d sanemark --write .");
    assert!(run.status == 0 && run.err.contains("a.mdx:3:1: "), "{run:?}");
    assert_eq!([folder.read("a.mdx"), folder.read("b.mdx")], ["* a\n\n<B>\n", "- {a  *b*}\n"]);
}

#[rstest]
#[case("<a href=\"gone.md\">a</a>", 1)]
#[case("<Card src='gone.png' />", 1)]
#[case("<Link to=\"gone\" /> <Animate to=\"red\" />", 1)]
#[case("<a href={gone}>a</a>", 0)]
#[case("<Box id=\"b\" /> [a](#b)", 0)]
#[case("import Part from './_part.mdx'\n\n[a](#in-the-part)", 0)]
fn links_in_jsx_are_checked(#[case] text: &str, #[case] count: usize) {
    let run = Folder::with(&[("a.mdx", text)]).run("links -d github --format short .");
    assert_eq!(run.out.lines().count(), count, "{run:?}");
}
