//! Respells the TeX that authors write for MathJax and KaTeX in the commands that pulldown-latex has.

use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};

use super::colour;
use super::tex::Token::{self, Char, Command, Space};
use super::tex::{group, optional_argument, without_space, word};

/// Commands that pulldown-latex knows under another name, or that show nothing.
const SYNONYMS: &[(&str, &str)] = &[
    ("bm pmb", "\\boldsymbol "),
    ("bold", "\\mathbf "),
    ("mathscr", "\\mathcal "),
    ("space", "\\ "),
    ("argmax", "\\operatorname{arg max}"),
    ("argmin", "\\operatorname{arg min}"),
    ("N", "\\mathbb{N}"),
    ("Z", "\\mathbb{Z}"),
    ("R", "\\mathbb{R}"),
    ("nonumber notag relax smash", ""),
];

/// Commands whose optional arguments only adjust the layout, and which pulldown-latex would show.
const WITH_LAYOUT_OPTIONS: &[&str] = &["smash", "cfrac", "overbracket", "underbracket"];
/// Environments that may be followed by `[t]`, `[c]` or `[b]`, to place them against the baseline.
const WITH_POSITION: &[&str] = &["aligned", "alignedat", "gathered", "array", "darray"];

/// Where the tokens of a group are read.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Math,
    /// With the command that sets its font.
    Text(&'static str),
}

struct Group {
    mode: Mode,
    /// `}`, `]`, `$`, `\right` or `\end`.
    ends_at: Token<'static>,
    /// What is written at its end.
    closer: &'static str,
    /// Where its content starts in the output, or its current cell does.
    start: usize,
    /// The cell has an `\over` or a `\choose`, whose second argument ends with it.
    is_split: bool,
}

struct Respelling<'t, 'a> {
    rest: &'t [Token<'a>],
    is_display: bool,
    out: String,
    /// Text that is not yet written. It has a backslash before each character that TeX reserves.
    text: String,
    current: Group,
    outer: Vec<Group>,
    /// The environment that a `\\` or a `&` outside any needs.
    environment: Option<&'static str>,
}

pub(super) fn respell(tokens: &[Token<'_>], is_display: bool) -> String {
    let current = Group { mode: Mode::Math, ends_at: Space, closer: "", start: 0, is_split: false };
    let (out, text, outer) = Default::default();
    let mut this =
        Respelling { rest: tokens, is_display, out, text, current, outer, environment: None };
    while let [token, rest @ ..] = this.rest {
        this.rest = rest;
        match this.current.mode {
            _ if *token == this.current.ends_at && !this.outer.is_empty() => this.close(),
            Mode::Math => this.math(*token),
            Mode::Text(_) => this.text(*token),
        }
    }
    this.end_cell();
    match this.environment {
        Some(name) => format!("\\begin{{{name}}}{}\\end{{{name}}}", this.out),
        None => this.out,
    }
}

impl Respelling<'_, '_> {
    fn math(&mut self, token: Token<'_>) {
        match token {
            Space => {}
            // `1{,}000` is how TeX puts a comma within a number.
            Char('{')
                if self.follows_digit()
                    && matches!(self.rest, [Char(','), Char('}'), Char('0'..='9'), ..]) =>
            {
                self.rest = &self.rest[2..];
                self.out.push(',');
            }
            Char('{') => self.open("{", Mode::Math, Char('}'), "}"),
            Char('&') => {
                self.end_cell();
                self.start_cell("&", "aligned");
            }
            Char('>') if self.out.ends_with("\\right") => self.out += "\\rangle ",
            // The parser would take a comma or an ellipsis after a digit into the number.
            Char(',') => self.out += " ,",
            Char('.') if self.rest.starts_with(&[Char('.')]) && self.follows_digit() => {
                self.out += " ."
            }
            Char(c) => self.out.push(c),
            Command("\\" | "newline" | "cr") => {
                self.end_cell();
                self.rest = self.rest.strip_prefix(&[Char('*')]).unwrap_or(self.rest);
                // After a space, a bracket starts the next row and is no option.
                let is_bracket = self.rest.starts_with(&[Space, Char('[')]);
                self.start_cell(
                    if is_bracket { "\\\\{}" } else { "\\\\" },
                    self.environment.unwrap_or("gathered"),
                );
            }
            Command(name) => self.command(name),
        }
    }

    fn follows_digit(&self) -> bool {
        self.out.ends_with(|c: char| c.is_ascii_digit())
    }

    fn command(&mut self, name: &str) {
        while WITH_LAYOUT_OPTIONS.contains(&name) && self.take_optional_argument().is_some() {}
        let is_starred = matches!(name, "operatorname" | "tag" | "hspace") && self.take(Char('*'));
        match name {
            _ if self.open_text(name) => {}
            "tag" if self.take(Char('{')) => {
                self.open(
                    "\\qquad{",
                    Mode::Text("text"),
                    Char('}'),
                    if is_starred { "}" } else { "\\text{)}}" },
                );
                self.text += if is_starred { "" } else { "(" };
            }
            "label" => {
                self.take_optional_argument();
                self.rest = group(self.rest).map_or(self.rest, |(_, after)| after);
            }
            "color" | "textcolor" | "colorbox" => self.colours(name, 1),
            "fcolorbox" => self.colours(name, 2),
            // Without braces, the parser makes a child of each part of a root's index.
            "sqrt" | "xleftarrow" | "xrightarrow" if self.take(Char('[')) => {
                self.open(&format!("\\{name}[{{"), Mode::Math, Char(']'), "}]")
            }
            "stackrel" if self.take(Char('[')) => {
                self.open("\\underset{", Mode::Math, Char(']'), "}\\stackrel ")
            }
            "boxed" if self.take(Char('{')) => {
                let opener = "\\begin{array}{|c|}\\hline{\\displaystyle ";
                self.open(opener, Mode::Math, Char('}'), "}\\\\\\hline\\end{array}")
            }
            "operatorname" | "mathop" => self.operator(name == "mathop", is_starred),
            "over" | "choose" if !self.current.is_split => {
                self.out.insert_str(
                    self.current.start,
                    if name == "over" { "\\frac{" } else { "\\binom{" },
                );
                self.out += "}{";
                self.current.is_split = true;
            }
            "left" => self.open_after_argument("\\left", Command("right"), "\\right"),
            // The parser would take the start of `\rightarrow` for the end of a `\left`.
            _ if name.starts_with("left") || name.starts_with("right") => match symbol_of(name) {
                Some(symbol) => self.out.extend(["\\mathrel{", &symbol, "}"]),
                None => self.out.extend(["\\", name, " "]),
            },
            "begin" => self.environment(),
            _ => match SYNONYMS.iter().find(|(names, _)| names.split(' ').any(|it| it == name)) {
                Some((_, synonym)) => self.out += synonym,
                None => self.out.extend(["\\", name, " "]),
            },
        }
    }

    fn environment(&mut self) {
        let name = group(self.rest).map(|(name, _)| word(name)).unwrap_or_default();
        self.open_after_argument("\\begin", Command("end"), "\\end");
        if let Some(([Char('t' | 'c' | 'b')], after)) = optional_argument(self.rest)
            && WITH_POSITION.contains(&&*name)
        {
            self.rest = after;
        }
    }

    /// Writes a command whose first `count` arguments are colours. One that cannot be read is left
    /// out, and the parser then rejects the formula.
    fn colours(&mut self, command: &str, count: usize) {
        self.out.extend(["\\", command, " "]);
        let mut model = None;
        for _ in 0..count {
            model = self.take_optional_argument().or(model);
            let Some((typed, after)) = group(self.rest) else { return };
            self.rest = after;
            let colour = colour::name_or_hex(model.as_deref(), &word(typed));
            self.out.extend(["{", &colour.unwrap_or_default(), "}"]);
        }
    }

    /// pulldown-latex shows an operator's name as it was typed, with any commands in it.
    fn operator(&mut self, is_mathop: bool, is_starred: bool) {
        let letter = |token: &Token<'_>| match *token {
            Char('{' | '}')
            | Space
            | Command("mathrm" | "rm" | "text" | "textrm" | "operatorname" | "!") => Some(None),
            Command("," | ";" | ":" | " ") => Some(Some('\u{2009}')),
            Char(c) if c.is_alphanumeric() || "-*'./".contains(c) => Some(Some(c)),
            _ => None,
        };
        let name = group(self.rest).and_then(|(inside, after)| {
            Some((inside.iter().map(letter).collect::<Option<Vec<_>>>()?, after))
        });
        let Some((name, after)) = name else {
            return self.out += if is_mathop { "" } else { "\\mathrm " };
        };
        self.rest = after;
        self.out.extend(["\\operatorname{", &name.into_iter().flatten().collect::<String>(), "}"]);
        if self.is_display && (is_mathop || is_starred) {
            self.out += "\\limits ";
        }
    }

    fn text(&mut self, token: Token<'_>) {
        match token {
            Char('{') => self.open("", self.current.mode, Char('}'), ""),
            Char('$') if self.has_closing_dollar() => self.open("{", Mode::Math, Char('$'), "}"),
            Space | Char('~') | Command(" " | "," | ";" | ":" | "quad" | "qquad") => {
                self.text.push(' ')
            }
            Char(c @ ('#' | '&')) => self.text.extend(['\\', c]),
            Char(c) => self.text.push(c),
            Command(name) if self.open_text(name) => {}
            Command(name @ ("{" | "}" | "%" | "$" | "&" | "#" | "_")) => {
                self.text.extend(["\\", name])
            }
            Command("\\") => self.text.push(' '),
            Command(name) => self.text.extend(["\\\\", name, " "]),
        }
    }

    /// Whether another `$` follows in the same group. One alone is a currency.
    fn has_closing_dollar(&self) -> bool {
        let mut depth = 0;
        let end = self.rest.iter().find(|&&token| {
            depth += i32::from(token == Char('{')) - i32::from(token == Char('}'));
            depth < 0 || depth == 0 && token == Char('$')
        });
        end == Some(&Char('$'))
    }

    /// Returns whether `name` is a command for text, and a group follows it.
    fn open_text(&mut self, name: &str) -> bool {
        let font = match name {
            "text" | "textrm" | "textnormal" | "textup" | "mbox" | "hbox" => "text",
            "textit" | "emph" => "textit",
            "textbf" => "textbf",
            "textsf" => "textsf",
            "texttt" => "texttt",
            _ => return false,
        };
        let has_group = self.take(Char('{'));
        if has_group {
            self.open("{", Mode::Text(font), Char('}'), "}");
        }
        has_group
    }

    /// Skips `token`, if it is the next after any space.
    fn take(&mut self, token: Token<'_>) -> bool {
        let rest = without_space(self.rest).split_first().filter(|(next, _)| **next == token);
        rest.map(|(_, rest)| self.rest = rest).is_some()
    }

    fn take_optional_argument(&mut self) -> Option<String> {
        let (argument, after) = optional_argument(self.rest)?;
        self.rest = after;
        Some(word(argument))
    }

    /// Opens a group after `\left`'s delimiter or `\begin`'s name.
    fn open_after_argument(
        &mut self,
        command: &str,
        ends_at: Token<'static>,
        closer: &'static str,
    ) {
        self.rest = without_space(self.rest);
        let after =
            group(self.rest).map_or(self.rest.get(1..).unwrap_or_default(), |(_, after)| after);
        let mut opener = String::from(command);
        for token in &self.rest[..self.rest.len() - after.len()] {
            match *token {
                Command(name) => opener.extend(["\\", name, " "]),
                Char('<') => opener += "\\langle ",
                Char(c) => opener.push(c),
                Space => {}
            }
        }
        self.rest = after;
        self.open(&opener, Mode::Math, ends_at, closer);
    }

    fn open(&mut self, opener: &str, mode: Mode, ends_at: Token<'static>, closer: &'static str) {
        self.write_text();
        self.out += opener;
        let group = Group { mode, ends_at, closer, start: self.out.len(), is_split: false };
        self.outer.push(std::mem::replace(&mut self.current, group));
    }

    fn close(&mut self) {
        self.end_cell();
        self.out += self.current.closer;
        if let Some(outer) = self.outer.pop() {
            self.current = outer;
        }
    }

    fn start_cell(&mut self, separator: &str, environment: &'static str) {
        self.out += separator;
        self.current.start = self.out.len();
        if self.outer.is_empty() {
            self.environment = Some(environment);
        }
    }

    fn end_cell(&mut self) {
        self.write_text();
        if std::mem::take(&mut self.current.is_split) {
            self.out.push('}');
        }
    }

    fn write_text(&mut self) {
        if let (Mode::Text(font), false) = (self.current.mode, self.text.is_empty()) {
            self.out.extend(["\\", font, "{", &self.text, "}"]);
            self.text.clear();
        }
    }
}

/// The character that a command stands for, if it is one.
fn symbol_of(name: &str) -> Option<String> {
    let (command, storage, mut mathml) = (format!("\\{name}"), Storage::new(), String::new());
    push_mathml(&mut mathml, Parser::new(&command, &storage), RenderConfig::default()).ok()?;
    let symbol = mathml.rsplitn(3, "</").last()?.rsplit('>').next()?;
    (symbol.chars().count() == 1).then(|| symbol.into())
}
