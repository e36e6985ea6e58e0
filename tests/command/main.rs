//! The command, run as a process in a folder of its own.

#[cfg(target_os = "linux")]
mod attributes;
mod configuration;
mod converting;
mod discovery;
mod files;
mod folders;
mod generators;
mod links;
mod lint;
mod lsp;
mod mdx;
mod real_files;
#[cfg(target_os = "linux")]
mod resources;
mod rewriting;
#[cfg(unix)]
mod terminal;
mod view;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

#[cfg(target_os = "linux")]
const NOBODY: u32 = 65534;

struct Folder(TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(&name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files below one of its folders, in order.
    fn list(&self, name: &str) -> Vec<String> {
        let files = ignore::WalkBuilder::new(self.path(name))
            .standard_filters(false)
            .build()
            .map(Result::unwrap);
        let relative = |path: &Path| {
            path.strip_prefix(self.path(name)).unwrap().to_string_lossy().replace('\\', "/")
        };
        let mut names: Vec<_> = files
            .filter(|entry| entry.path().is_file())
            .map(|entry| relative(entry.path()))
            .collect();
        names.sort();
        names
    }

    /// `args` are separated by spaces.
    fn command(&self, args: &str) -> Command {
        self.command_of(Command::new(env!("CARGO_BIN_EXE_spanmark")), args)
    }

    /// The command, run by a user who is not root: root is exempt from permissions and some limits.
    #[cfg(target_os = "linux")]
    fn unprivileged(&self, args: &str) -> Command {
        use std::os::unix::fs::PermissionsExt;
        use std::os::unix::process::CommandExt;

        if !rustix::process::geteuid().is_root() {
            return self.command(args);
        }
        fs::set_permissions(self.0.path(), fs::Permissions::from_mode(0o777)).unwrap();
        // This path leads to the program even if its folder is closed to that user.
        let mut command = self.command_of(Command::new("/proc/self/fd/0"), args);
        command.stdin(fs::File::open(env!("CARGO_BIN_EXE_spanmark")).unwrap());
        command.uid(NOBODY).gid(NOBODY);
        command
    }

    fn command_of(&self, mut command: Command, args: &str) -> Command {
        command
            .current_dir(self.0.path())
            .args(args.split_whitespace())
            .env_clear()
            .env("TERM", "xterm");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, args: &str) -> Run {
        feed(&mut self.command(args), b"")
    }
}

fn feed(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // A command that refuses its input need not read it all.
    let _ = child.stdin.take().map(|mut stdin| stdin.write_all(input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn pipe(args: &str, input: impl AsRef<[u8]>) -> Run {
    feed(&mut Folder::with(&[]).command(args), input.as_ref())
}

impl Run {
    /// The output of a run that has succeeded and said nothing else.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    #[track_caller]
    fn fails_with(&self, parts: &[&str]) {
        assert!(
            self.status == 2
                && self.out.is_empty()
                && parts.iter().all(|part| self.err.contains(part)),
            "{self:?}"
        );
    }
}
