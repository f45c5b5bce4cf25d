//! Who a student is, to the teacher and to an LMS.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lms {
    Canvas,
    Moodle,
    Brightspace,
    Blackboard,
}

impl Lms {
    pub fn name(self) -> &'static str {
        match self {
            Lms::Canvas => "Canvas",
            Lms::Moodle => "Moodle",
            Lms::Brightspace => "Brightspace",
            Lms::Blackboard => "Blackboard",
        }
    }
}

/// What an LMS calls a student.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Account {
    pub lms: Lms,
    pub id: String,
}

#[derive(Clone, Debug, Default)]
pub struct Identity {
    /// Unique in the class.
    pub id: String,
    pub name: Option<String>,
    /// The institution's student number, from the roster.
    pub number: Option<String>,
    pub username: Option<String>,
    pub account: Option<Account>,
    pub late: bool,
}

impl Identity {
    /// "Mara Quill (4821)", or the id alone.
    pub fn label(&self) -> String {
        match &self.name {
            Some(name) if *name != self.id => format!("{name} ({})", self.id),
            _ => self.id.clone(),
        }
    }

    pub fn id_in(&self, lms: Lms) -> Option<&str> {
        self.account.as_ref().filter(|account| account.lms == lms).map(|account| &*account.id)
    }
}
