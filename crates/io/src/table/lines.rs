//! Cutting text into lines, and lines into cells.

use super::number::is_number;

/// What a spreadsheet writes for a failed formula. These are bad values, not comments.
const FORMULA_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!",
];

/// A line that holds something, without the space around it.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// Counted from 1, blank lines included.
    pub number: usize,
    /// Without the `#` of a comment line, and without a comment at the end of another.
    pub text: &'a str,
    pub is_comment: bool,
}

/// The lines of `text` that hold more than separators, whichever way they end.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    lines.zip(1..).filter_map(|(text, number)| {
        // Joined files have byte-order marks inside, and DOS ended a file with Ctrl-Z.
        let text = text.trim_matches([' ', '\u{feff}', '\u{1a}']);
        let start = text.trim_start();
        if opens_comment(start) {
            return Some(Line {
                number,
                text: start.trim_start_matches('#').trim(),
                is_comment: true,
            });
        }
        let text = without_comment(text);
        let blank = text
            .chars()
            .all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '"'));
        (!blank).then_some(Line {
            number,
            text,
            is_comment: false,
        })
    })
}

fn opens_comment(text: &str) -> bool {
    text.starts_with('#') && !FORMULA_ERRORS.iter().any(|error| text.starts_with(error))
}

fn without_comment(text: &str) -> &str {
    let mut quoted = false;
    let mut scanned = 0;
    for (at, _) in text.match_indices('#') {
        quoted ^= text[scanned..at].matches('"').count() % 2 == 1;
        scanned = at;
        if !quoted && text[..at].ends_with([' ', '\t']) && opens_comment(&text[at..]) {
            return &text[..at];
        }
    }
    text
}

/// What stands between cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Semicolon,
    Comma,
    Tab,
    /// Any run of spaces and tabs.
    Space,
}

impl Separator {
    pub fn of(line: &str) -> Self {
        let unquoted: String = line.split('"').step_by(2).collect::<Vec<_>>().join("q");
        let tabbed = unquoted.trim().contains('\t');
        if unquoted.trim_end_matches([';', ' ', '\t']).contains(';') {
            Self::Semicolon
        } else if unquoted.contains(',') && (!tabbed || unquoted.contains(",\t")) {
            Self::Comma
        } else if tabbed && !line.split_whitespace().all(is_number) {
            // Words may have spaces in them; between bare numbers, tabs are only for alignment.
            Self::Tab
        } else {
            Self::Space
        }
    }

    /// Replaces `cells` by those of `line`, without their quotes and the space around them.
    pub fn split<'a>(self, line: &'a str, cells: &mut Vec<&'a str>) {
        let (one, other) = match self {
            Self::Semicolon => (b';', b';'),
            Self::Comma => (b',', b','),
            Self::Tab => (b'\t', b'\t'),
            Self::Space => (b' ', b'\t'),
        };
        cells.clear();
        let mut push = |cell: &'a str| {
            let cell = cell.trim();
            if !cell.is_empty() || self != Self::Space {
                let inner = cell
                    .strip_prefix('"')
                    .and_then(|cell| cell.strip_suffix('"'));
                cells.push(inner.map_or(cell, str::trim));
            }
        };
        let mut start = 0;
        let mut quoted = false;
        for (at, byte) in line.bytes().enumerate() {
            if byte == b'"' {
                quoted = !quoted;
            } else if (byte == one || byte == other) && !quoted {
                push(&line[start..at]);
                start = at + 1;
            }
        }
        push(&line[start..]);
    }

    pub fn cells(self, line: &str) -> Vec<&str> {
        let mut cells = Vec::new();
        self.split(line, &mut cells);
        cells
    }
}

/// The number of cells, not counting empty ones at the end.
pub(super) fn filled(cells: &[&str]) -> usize {
    cells
        .iter()
        .rposition(|cell| !cell.is_empty())
        .map_or(0, |last| last + 1)
}

/// Enough of `text` to recognise it in a message.
pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
