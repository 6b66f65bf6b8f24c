//! How each course site names the files and folders in its download.

use super::level::Child;
use super::{Identity, Site};
use crate::names::{self, is_number};

/// What one name in a download says.
#[derive(Default)]
pub struct Claim {
    /// The same for all names that belong to the same students.
    pub key: String,
    /// The student, or the members of a group.
    pub owners: Vec<Identity>,
    pub attempt: Attempt,
    pub role: Role,
}

/// Attempts sort from the earliest to the latest.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Attempt {
    pub late: Option<bool>,
    /// Its time, in a form that sorts.
    pub time: Option<String>,
    /// What tells it from the student's other attempts when its time does not.
    pub label: String,
}

#[derive(Default)]
pub enum Role {
    /// A folder of the student's files.
    #[default]
    Folder,
    /// A file that the student called this.
    File(String),
    /// A file on Canvas, where a later upload has a higher number.
    Upload(String, u64),
    /// The site's own record of an attempt.
    Receipt,
}

impl Claim {
    fn new(site: Site, key: &str, who: Identity) -> Self {
        let who = Identity {
            site: Some(site),
            ..who
        };
        Self {
            key: format!("{site}/{key}"),
            owners: vec![who],
            ..Self::default()
        }
    }

    /// A folder or an archive that is named after its student.
    pub fn plain(child: &Child) -> Option<Self> {
        let stem = names::archive_stem(child.name).filter(|_| child.is_file());
        let id = stem.unwrap_or(child.name).to_owned();
        child.is_holder().then(|| Self {
            key: id.clone(),
            owners: vec![Identity {
                id,
                ..Identity::default()
            }],
            role: role(child, child.name),
            ..Self::default()
        })
    }
}

impl Identity {
    /// Names repeat, so the id has the number too.
    pub(super) fn numbered(name: &str, number: &str) -> Self {
        let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
        Self {
            id: [given(name), given(number)]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join("_"),
            name: given(name),
            number: given(number),
            ..Self::default()
        }
    }
}

fn role(child: &Child, file_name: &str) -> Role {
    match child.is_file() {
        true => Role::File(file_name.into()),
        false => Role::Folder,
    }
}

/// What `child` says, if a course site named it.
pub fn claim(child: &Child, blackboard: &Blackboard) -> Option<Claim> {
    (moodle(child).or_else(|| blackboard.claim(child)))
        .or_else(|| brightspace(child))
        .or_else(|| canvas(child))
}

/// `doejane_[LATE_]USER_UPLOAD_FILE`, or `[LATE_]anon_ID_UPLOAD_FILE`.
fn canvas(child: &Child) -> Option<Claim> {
    let parts: Vec<&str> = child.name.split('_').collect();
    let is_anonymous = |at: usize| matches!(parts[..at], ["anon"] | ["LATE", "anon"]);
    let (at, role) = (1..parts.len()).find_map(|at| {
        let role = match &parts[at + 1..] {
            [page @ ("text.html" | "link.html")] => Role::File(page.to_string()),
            [upload, file @ ..] if !file.is_empty() => {
                Role::Upload(file.join("_"), upload.parse().ok()?)
            }
            _ => return None,
        };
        (is_number(parts[at]) || is_anonymous(at)).then_some((at, role))
    })?;
    let words: Vec<_> = parts[..at]
        .iter()
        .copied()
        .filter(|part| *part != "LATE")
        .collect();
    let name = words.join("_");
    if !child.is_file() || name != name.to_lowercase() {
        return None;
    }
    let mut who = Identity::numbered(&name, parts[at]);
    if is_anonymous(at) {
        (who.name, who.number) = (None, None);
    }
    let attempt = Attempt {
        late: Some(words.len() < at),
        ..Attempt::default()
    };
    Some(Claim {
        attempt,
        role,
        ..Claim::new(Site::Canvas, parts[at], who)
    })
}

/// `Full Name_N_assignsubmission_file[_]/`, or `Full Name_N_assignsubmission_file_FILE`.
fn moodle(child: &Child) -> Option<Claim> {
    let (owner, plugin) = child.name.split_once("_assignsubmission_")?;
    let numbered = owner
        .rsplit_once('_')
        .filter(|(_, number)| is_number(number));
    let (name, number) = numbered.unwrap_or((owner, ""));
    let file_name = plugin
        .split_once('_')
        .map_or(plugin, |(_plugin, file)| file);
    let claim = Claim::new(Site::Moodle, owner, Identity::numbered(name, number));
    Some(Claim {
        role: role(child, file_name),
        ..claim
    })
}

/// `ASSIGNMENT_USER_attempt_YYYY-MM-DD-HH-MM-SS_FILE`, and a receipt that ends in `-SS.txt`.
pub struct Blackboard {
    /// Both the assignment and the user may have `_` in them: it is what all names start with.
    assignment: String,
}

impl Blackboard {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let heads: Vec<&str> = names
            .filter_map(|name| Some(Self::parts(name)?.0))
            .collect();
        let first = heads.first().copied().unwrap_or_default();
        let mut starts = first.rmatch_indices('_').map(|(at, _)| &first[..=at]);
        let common = starts.find(|start| heads.iter().all(|head| head.starts_with(start)));
        Self {
            assignment: common.unwrap_or_default().into(),
        }
    }

    fn parts(name: &str) -> Option<(&str, String, &str)> {
        let (head, tail) = name.split_once("_attempt_")?;
        let (stamp, rest) = tail.split_at_checked("YYYY-MM-DD-HH-MM-SS".len())?;
        let fields: Vec<&str> = stamp.split('-').collect();
        let is_time = fields.len() == 6 && fields.iter().all(|field| is_number(field));
        is_time.then(|| {
            (
                head,
                format!("{} {}", fields[..3].join("-"), fields[3..].join(":")),
                rest,
            )
        })
    }

    fn claim(&self, child: &Child) -> Option<Claim> {
        let (head, time, rest) = Self::parts(child.name)?;
        let user = head.strip_prefix(&self.assignment)?;
        let role = match rest {
            ".txt" => Role::Receipt,
            _ => role(child, rest.strip_prefix('_').unwrap_or(rest)),
        };
        let who = Identity {
            id: user.into(),
            ..Identity::default()
        };
        let attempt = Attempt {
            time: Some(time),
            ..Attempt::default()
        };
        Some(Claim {
            attempt,
            role,
            ..Claim::new(Site::Blackboard, user, who)
        })
    }
}

/// `USER-N - Name - Oct 10, 2025 1022 AM/`, or the same followed by ` - FILE`.
fn brightspace(child: &Child) -> Option<Claim> {
    let parts: Vec<&str> = child.name.split(" - ").collect();
    let (user, assignment) = parts[0].split_once('-')?;
    if !is_number(user) || !is_number(assignment) {
        return None;
    }
    let has_year = |part: &str| {
        part.split(|c: char| !c.is_ascii_digit())
            .any(|n| n.len() == 4)
    };
    let at = (2..parts.len()).find(|&at| has_year(parts[at]))?;
    let who = Identity::numbered(&parts[1..at].join(" - "), user);
    let time = brightspace_time(parts[at]);
    let label = if time.is_some() { "" } else { parts[at] };
    Some(Claim {
        attempt: Attempt {
            late: None,
            time,
            label: label.into(),
        },
        role: role(child, &parts[at + 1..].join(" - ")),
        ..Claim::new(Site::Brightspace, &who.id.clone(), who)
    })
}

/// Reads `Oct 10, 2025 1022 AM` and `10 October 2025 22_22`.
fn brightspace_time(text: &str) -> Option<String> {
    const MONTHS: [&str; 12] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
    ];
    let text = text.to_lowercase().replace([',', '.', '_', ':'], "");
    let words: Vec<&str> = text.split_whitespace().collect();
    let [first, second, year, clock, half @ ..] = words.as_slice() else {
        return None;
    };
    let (month, day) = if is_number(first) {
        (second, first)
    } else {
        (first, second)
    };
    let month = MONTHS.iter().position(|name| month.starts_with(name))? + 1;
    let [year, day, clock] = [year, day, clock].map(|number| number.parse::<u32>().ok());
    let (year, day, hour, minute) = (year?, day?, clock? / 100, clock? % 100);
    let hour = match half {
        [] => hour,
        ["am"] => hour % 12,
        ["pm"] => hour % 12 + 12,
        _ => return None,
    };
    Some(format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"))
}
