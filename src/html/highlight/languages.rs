//! Finds the grammar that a fence asks for.

use std::sync::LazyLock;

use syntaxmate::Catalog;

/// Grammars, each with names that authors use for its language and that the catalogue lacks or
/// gives to another.
const ALIASES: &[(&str, &str)] = &[
    ("ada", "adb ads gpr"),
    ("apache", "apacheconf"),
    ("asm", "assembly x86asm x86 masm gas mac"),
    ("bat", "batchfile dos dosbatch winbatch"),
    ("clojure", "cljc clojurescript"),
    ("cmake", "cmakecommands"),
    ("cobol", "acucobol opencobol"),
    ("coffee", "cakefile cson"),
    ("common-lisp", "clisp fasl mud"),
    ("cpp", "arduino cp inl ino ipp"),
    ("csharp", "csx"),
    ("diff", "patch udiff"),
    ("docker", "containerfile"),
    ("emacs-lisp", "emacs"),
    ("erb", "rails"),
    ("erlang", "emakefile"),
    ("fortran-free-form", "fortran namelist"),
    ("fsharp", "fsi fsx"),
    ("gherkin", "cucumber"),
    ("git-commit", "commit_editmsg gitcommit merge_msg tag_editmsg"),
    ("git-rebase", "git-rebase-todo"),
    ("glsl", "comp gs mesh rahit rcall rchit rgen rint rmiss task tesc tese"),
    ("gnuplot", "gnu gpl"),
    ("go", "golang"),
    ("groovy", "gvy jenkinsfile"),
    ("handlebars", "mustache"),
    ("html", "htm shtml xhtml"),
    ("ignore", "exclude"),
    ("ini", "cfg cmakecache dosini editorconfig gitconfig hgrc inf lng url"),
    ("java", "bsh"),
    ("javascript", "ecmascript es6 htc nodejs"),
    ("jinja", "j2 jinja2"),
    ("jinja-html", "django htmldjango njk nunjucks"),
    ("json", "geojson sublime-build sublime-color-scheme sublime-commands sublime-completions"),
    ("json", "sublime-keymap sublime-macro sublime-menu sublime-mousemap sublime-project"),
    ("json", "sublime-settings sublime-theme"),
    ("jsonnet", "libjsonnet libsonnet"),
    ("latex", "ltx"),
    ("make", "mak mk ocamlmakefile"),
    ("markdown", "markdn mdown multimarkdown"),
    ("matlab", "octave"),
    ("nginx", "conf"),
    ("nim", "nimble nims"),
    ("objective-c", "h m obj-c objectivec"),
    ("objective-cpp", "mm obj-c++ objc++ objcpp objective-c++"),
    ("pascal", "delphi objectpascal"),
    ("perl", "pc pl pm pmc pod t"),
    ("php", "php3 php4 php5 php7 phps phpt phtml"),
    ("powershell", "posh"),
    ("proto", "protodevel"),
    ("puppet", "epp"),
    ("python", "cpy cython gyp gypi ipython ipython3 pxd pxi py3 pycon pyi python-repl python2"),
    ("python", "pyw pyx rpy sconscript sconstruct snakefile vpy wscript"),
    ("qml", "qmlproject"),
    ("r", "rscript"),
    ("racket", "rkt"),
    ("razor", "cshtml"),
    ("rst", "rest restructuredtext"),
    ("ruby", "appfile appraisals berksfile brewfile builder capfile cgi cheffile deliverfile"),
    ("ruby", "fastfile fcgi gemfile gemspec guardfile irb irbrc jbuilder podfile podspec prawn"),
    ("ruby", "rabl rake rakefile rantfile rbx rjs rxml scanfile simplecov snapfile thor thorfile"),
    ("ruby", "vagrantfile"),
    ("scala", "sbt sc"),
    ("scheme", "sld"),
    ("shellscript", "ash commands-builtin-shell-bash console ebuild eclass ksh pkgbuild"),
    ("shellscript", "sh-session shell-session shell-unix-generic terminal"),
    ("sql", "erbsql mariadb mysql pgsql plpgsql psql sqlite sqlite3 t-sql tsql"),
    ("svelte", "svlt"),
    ("system-verilog", "sv systemverilog"),
    ("tex", "cls sty"),
    ("toml", "pipfile tml"),
    ("vb", "asa vb-net vba vbnet vbscript visualbasic"),
    ("verilog", "v"),
    ("viml", "_exrc _gvimrc _vimrc gvimrc vimrc"),
    ("wasm", "webassembly"),
    ("wikitext", "mediawikerpanel wikipedia"),
    ("wolfram", "mathematica"),
    ("xml", "build dtml opml plist rng rss svg tld xaml xsd"),
];

/// Grammars, each with languages that have none of their own. Their comments, strings or numbers
/// are written alike.
const STAND_INS: &[(&str, &str)] = &[
    ("c", "dot graphviz gv"),
    ("coffee", "livescript ls slakefile"),
    ("go", "gomod"),
    ("haskell", "cabal idr idris lhs"),
    ("html", "adp asp cfc cfm cfml jsp yaws"),
    ("ini", "attributes authorized_keys authorized_keys2 bnsh bnsi caddyfile crontab crypttab"),
    ("ini", "debsources fstab gitattributes group known_hosts mailmap mtab ninja nsdinc nsh nsi"),
    ("ini", "nsis passwd pip pub resolv resource robot tab"),
    ("java", "javadoc"),
    ("javascript", "testbox"),
    ("latex", "rd"),
    ("log", "1 2 3 4 5 6 7 8 9 cmd-help cpuinfo dir email eml gitlog gosum groff help jcl man"),
    ("log", "manpage mbox mboxz mbx meminfo msg org orgmode show-nonprintable strace syslog"),
    ("log", "textile troff"),
    ("ocaml", "camlp4 cm mll mly ocamllex ocamlyacc sig sml"),
    ("pug", "skim slim"),
    ("python", "jq pbtxt prototxt textpb textproto varlink"),
];

/// Reads the name out of an info string such as `js`, `rust,ignore`, `js{1,3}` or `{.python .x}`,
/// and returns the id of its grammar. A file's extension or name will do as a name.
pub(super) fn named_in(info: &str) -> Option<&'static str> {
    static CATALOGUE: LazyLock<Catalog> = LazyLock::new(Catalog::bundled);
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "+#-_".contains(c);
    let name = info.trim_start_matches(['{', '.']).split(|c| !is_in_name(c)).next()?;
    let name = name.to_ascii_lowercase();
    let name = name.strip_prefix("language-").unwrap_or(&name);
    if matches!(name, "" | "text" | "txt" | "plain" | "plaintext") {
        return None;
    }
    let mut rows = ALIASES.iter().chain(STAND_INS);
    let row = rows.find(|(_, names)| names.contains(name) && names.split(' ').any(|it| it == name));
    (row.map(|&(id, _)| id))
        .or_else(|| CATALOGUE.canonical_language(name))
        .or_else(|| CATALOGUE.detect_path(name))
        .or_else(|| CATALOGUE.detect_path(format!(".{name}")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_leads_to_the_grammar_of_its_row() {
        for &(id, names) in ALIASES.iter().chain(STAND_INS) {
            assert_eq!(Catalog::bundled().canonical_language(id), Some(id));
            names.split(' ').for_each(|name| assert_eq!(named_in(name), Some(id), "{name}"));
        }
    }
}
