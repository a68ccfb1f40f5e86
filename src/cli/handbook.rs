//! `flexure handbook`.

use super::arguments::{Book, Handbook, HandbookCommand};
use super::destination::Destination;
use super::failure::{Failure, Status};
use super::progress;
use super::terminal::{self, HEADING};
use super::writer::Writer;
use crate::Source;
use crate::handbook::{self, Entry};

const TITLE: &str = "A handbook of beams and frames";

pub fn run(arguments: &Handbook) -> Result<Status, Failure> {
    match &arguments.command {
        None => list(&handbook::search(&arguments.words.join(" "))?),
        Some(HandbookCommand::List { words }) => list(&handbook::search(&words.join(" "))?),
        Some(HandbookCommand::Show { problem, report }) => {
            let source = handbook::find(&problem.join(" "))?.source()?;
            Writer::for_report(report, &[])?.derive(&[source], &[])
        }
        Some(HandbookCommand::Source { problem, output }) => {
            let entry = handbook::find(&problem.join(" "))?;
            let destination = Destination::new(output.as_deref(), &[])?;
            // A report can be derived again, but the file that is there may be the user's own work.
            if let Destination::File(path) = destination
                && path.is_file()
            {
                return Err(Failure::refusal(
                    format!("cannot write `{}`: it exists already", path.display()),
                    "give `-o` another path, or delete the file first",
                ));
            }
            destination.write(&entry.problem.text)?;
            Ok(Status::Success)
        }
        Some(HandbookCommand::Book(arguments)) => {
            book(&handbook::search(&arguments.words.join(" "))?, arguments)
        }
    }
}

fn by_subject(entries: &[Entry]) -> impl Iterator<Item = (&str, &[Entry])> {
    let groups = entries.chunk_by(|one, next| one.subject == next.subject);
    groups.map(|group| (group[0].subject, group))
}

/// A line for each entry, with the titles in one column.
fn rows(entries: &[Entry]) -> String {
    let widths = entries.iter().map(|entry| entry.problem.name.len());
    let width = widths.max().unwrap_or_default();
    let row = |entry: &Entry| format!("  {:width$}  {}\n", entry.problem.name, entry.title());
    entries.iter().map(row).collect()
}

fn list(entries: &[Entry]) -> Result<Status, Failure> {
    let style = if terminal::results_have_colour() {
        HEADING
    } else {
        anstyle::Style::new()
    };
    let groups = by_subject(entries)
        .map(|(subject, group)| format!("{style}{subject}{style:#}\n{}\n", rows(group)));
    let (count, name) = match entries {
        [only] => ("1 problem".to_owned(), only.problem.name.as_str()),
        _ => (format!("{} problems", entries.len()), "NAME"),
    };
    terminal::print(&format!(
        "{}{count}. Derive with `flexure handbook show {name}`.\n\
         Get the .beam text with `flexure handbook source {name}`.\n",
        groups.collect::<String>()
    ))?;
    Ok(Status::Success)
}

fn book(entries: &[Entry], arguments: &Book) -> Result<Status, Failure> {
    let writer = Writer::new(&arguments.document, &[])?;
    let (checks, text) = progress::during("deriving", || {
        let (mut chapters, mut checks) = (Vec::new(), Vec::new());
        for (subject, group) in by_subject(entries) {
            let sources: Result<Vec<Source>, _> = group.iter().map(Entry::source).collect();
            let report = writer.options.derive(&sources?)?;
            checks.push(report.check());
            chapters.push((subject.to_owned(), report));
        }
        let text = writer.output.clone().title(TITLE).book(chapters)?;
        Ok::<_, Failure>((checks, text))
    })?;
    writer.write(&text)?;
    let statuses = checks.into_iter().map(Failure::status_of);
    Ok(statuses.fold(Status::Success, Status::max))
}
