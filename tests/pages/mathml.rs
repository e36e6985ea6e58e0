//! `Options::mathml`.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rstest::rstest;
use spanmark::{Dialect, Options, escape_html};

use crate::allow_list;

fn options() -> Options {
    Options::new(Dialect::GitHub).mathml(true)
}

/// What the formula's `<math>` shows, or the reason in its warning.
fn converted(tex: &str) -> Result<String, String> {
    let source = format!("```math\n{tex}\n```");
    let document = spanmark::parse(&source, &options()).unwrap();
    let (html, warnings) = (document.to_html(), document.warnings());
    assert_eq!(spanmark::to_html(&source, &options()).unwrap(), html);
    allow_list::check(&html);
    roxmltree::Document::parse(&html).unwrap();
    if let [warning] = &warnings[..] {
        assert_eq!(html, format!("<div class=\"math display\">\\[{}\\]</div>\n", escape_html(tex)));
        return Err(warning.message().split_once(": ").unwrap().1.into());
    }
    let (_, content) = html.split_once("<semantics><mrow>").unwrap();
    Ok(content.split_once("</mrow><annotation").unwrap().0.into())
}

#[test]
fn each_kind_of_formula_keeps_its_wrapper_and_its_tex() {
    let math = |display| {
        format!(
            "<math{display}><semantics><mrow><mi>a</mi></mrow>\
                 <annotation encoding=\"application/x-tex\">a</annotation></semantics></math>"
        )
    };
    let (inline, block) = (math(""), math(" display=\"block\""));
    assert_eq!(
        spanmark::to_html("$a$ $$a$$\n\n$$\na\n$$", &options()).unwrap(),
        format!(
            "<p><span class=\"math inline\">{inline}</span> <span class=\"math display\">{block}</span></p>\n\
                 <div class=\"math display\">{block}</div>\n"
        )
    );
}

#[rstest]
#[case::symbols(r"a<b\&", "<mi>a</mi><mo>&lt;</mo><mi>b</mi><mi>&amp;</mi>")]
#[case::text(r"\text{<b>&lt; 5% \_\{}", "<mtext>&lt;b&gt;&amp;lt; 5% _{</mtext>")]
#[case::formula_in_text(r"\text{if $x$}", "<mtext>if\u{a0}</mtext><mrow><mi>x</mi></mrow>")]
#[case::price_in_text(r"\text{$5}", "<mtext>$5</mtext>")]
#[case::operator(r"\operatorname*{arg\,max}_x", "<munder><mi>arg\u{2009}max</mi>")]
#[case::operator_with_tags(r"\mathop{</mi><b>}", "<mo>&lt;</mo><mi>/</mi>")]
#[case::tie(r"a~b", "<mi>a</mi><mspace width=\"0.25em\"></mspace><mi>b</mi>")]
#[case::function_with_a_script(r"x\log_2", "</mspace><msub><mi>log</mi><mn>2</mn></msub>")]
#[case::accent(r"\hat x", "<mover accent=\"true\"><mi>x</mi><mo stretchy=\"false\">ˆ</mo></mover>")]
#[case::sized_bracket(r"\big(", "stretchy=\"true\" minsize=")]
#[case::arrow_in_brackets(r"\left(\rightarrow\right.", "<mo>→</mo>")]
#[case::equations(r"a \\ b", "<mtable displaystyle=\"true\">")]
#[case::comment("a % }\nb", "<mi>a</mi><mi>b</mi>")]
#[case::list_of_numbers("0, 1,2.5", "<mn>0</mn><mo>,</mo><mn>1</mn><mo>,</mo><mn>2.5</mn>")]
#[case::range_of_numbers("1...9", "<mn>1</mn><mo>.</mo>")]
#[case::thousands("1{,}000", "<mn>1,000</mn>")]
#[case::long_index(r"\sqrt[n+1]x", "<mroot><mi>x</mi><mrow><mi>n</mi><mo>+</mo><mn>1</mn></mrow>")]
#[case::bracket_in_a_cell(r"\begin{aligned}[x]\end{aligned}", "[</mo><mi>x</mi>")]
fn a_formula_shows(#[case] tex: &str, #[case] expected: &str) {
    let shown = converted(tex).unwrap();
    assert!(shown.contains(expected), "{shown}");
}

#[rstest]
#[case(r"a \\ b", r"\begin{gathered}a\\b\end{gathered}")]
#[case(r"a &= b \\ [c]", r"\begin{aligned}a&=b\\{}[c]\end{aligned}")]
#[case(r"{a \over b}", r"{\frac{a}{b}}")]
#[case(r"n \choose k", r"\binom{n}{k}")]
#[case(r"x_1 ^2", r"x_1^2")]
#[case(r"\bm x \label{a} \nonumber", r"\boldsymbol x")]
#[case(r"a \tag*{1}", r"a \qquad\mbox{1}")]
#[case(r"\left< a \right>", r"\left\langle a \right\rangle")]
#[case(r"\begin{array}{c c}a\end{array}", r"\begin{array}{cc}a\end{array}")]
#[case(r"\smash[b]{x} \smash [t] y", r"{x}y")]
#[case(r"\cfrac[l]{a}{b}", r"\cfrac{a}{b}")]
#[case(r"\underbracket[1pt][2pt]{a}", r"\underbracket{a}")]
#[case(r"a \label[eq]{b}", r"a")]
#[case(r"a \\* b", r"a \\ b")]
#[case(r"\stackrel[a]{b}{=}", r"\underset{a}\overset{b}{=}")]
#[case(r"\begin{aligned}[t]a\end{aligned}", r"\begin{aligned}a\end{aligned}")]
#[case(r"\begin{array}[b]{c}a\end{array}", r"\begin{array}{c}a\end{array}")]
#[case(r"\color[rgb]{1, 0.5, 0}a", r"\color{#ff8000}a")]
#[case(r"\textcolor[RGB]{255,0,17}{a}", r"\textcolor{#f01}{a}")]
#[case(r"\fcolorbox[gray]{0}[HTML]{FFFFFF}{a}", r"\fcolorbox{black}{white}{a}")]
fn two_spellings_agree(#[case] one: &str, #[case] other: &str) {
    assert_eq!(converted(one).unwrap(), converted(other).unwrap());
}

#[rstest]
#[case::unknown(r"a\nope<b>".into(), r"`\nope` is not a known command")]
#[case::unclosed(r"\frac{a".into(), "a `{` has no `}`")]
#[case::macro_bomb(r"\def\a{\a\a}\a".into(), r"macros, as `\def` defines, are not supported")]
#[case::long("a".repeat(20_000), "it is longer than 16384 bytes")]
#[case::deep("{".repeat(65) + &"}".repeat(65), "it is nested deeper than 64 levels")]
#[case::chain(r"\frac{a}".repeat(1000) + "b", "over 64 commands have arguments without braces")]
#[case::chain_of_colours(r"\textcolor{red}".repeat(1000) + "b", "over 64 commands have arguments without braces")]
#[case::chain_of_roots(r"\sqrt[{[}]{a}]".repeat(1000) + "b", "over 64 commands have arguments without braces")]
#[case::chain_past_delimiters(r"\frac\big(".repeat(1000) + "b", "over 64 commands have arguments without braces")]
#[case::colour_model(r"\color[rgb]{2,0,0}a".into(), "unknown color. colors must either be predefined or in the form `#RRGGBB`")]
#[case::colour(r"\color{#aébcd}".into(), "a colour does not have the form `#RRGGBB`")]
#[case::columns(r"\begin{alignat}{65535}\end{alignat}".into(), "an alignment does not have a count from 1 to 99 in braces")]
fn stays_tex(#[case] tex: String, #[case] why: &str) {
    assert_eq!(converted(&tex), Err(why.into()));
}

#[test]
fn large_formulas_within_the_bounds_convert() {
    for tex in [
        r"\sqrt".repeat(64) + " a",
        r"\mathbf{x}\alpha\frac{a}{b}".repeat(500),
        r"\relax".repeat(2000),
        r"\color{red}{x}\textcolor{blue}y".repeat(300),
        r"\sqrt[3]{x}\hspace{1em}\frac12\hat\theta".repeat(300),
    ] {
        assert!(converted(&tex).is_ok());
    }
}

#[test]
fn there_is_no_warning_without_the_option() {
    assert_eq!(spanmark::parse(r"$\nope$", &options().mathml(false)).unwrap().warnings(), []);
}

#[rustfmt::skip]
const TEX: &[&str] = &[
    "a", "1", "é", " ", "\u{a0}", "<", ">", "&", "\"", "'", "^", "_", "{", "}", "{a}", "[", "]", "%", "$", "~", "</mi>",
    r"\\", r"\&", r"\not", r"\frac", r"\sqrt", r"\hat", r"\log", r"\rm ", r"\over ", r"\text{", r"\mathop", r"\operatorname",
    r"\mathrel", r"\left(", r"\right)", r"\color{red}", r"\mathstrut", r"\begin{array}{|c||l}", r"\end{array}", r"\hline",
    r"\sqrt[", r"\stackrel[", r"\smash[", r"\color", "{,}", ",", ".",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_formula_is_well_formed_mathml_or_its_tex(parts in vec(select(TEX), 1..7)) {
        let shown = converted(&format!("x{}x", parts.concat())).unwrap_or_else(|why| why);
        prop_assert!(!shown.is_empty());
    }
}
