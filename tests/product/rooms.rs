//! The order of the rooms, as `docs/architecture.md` gives it.

use std::fs;

use crate::desk::{project, tree};

/// These exist only for tests, or only join the rooms.
const OUTSIDE: [&str; 4] = ["lib", "main", "fuzzing", "soundness"];
const WITH_FILES: [&str; 3] = ["intake", "report", "cli"];

#[test]
fn a_room_imports_only_from_those_above_it() {
    let page = fs::read_to_string(project().join("docs/architecture.md")).unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| room"));
    let rows = table.take_while(|line| line.starts_with('|')).skip(2);
    let rooms: Vec<&str> = rows.filter_map(|row| row.split('`').nth(1)).collect();
    for (file, bytes) in tree(&project().join("src")) {
        let room = file.split(['/', '.']).next().unwrap();
        if !file.ends_with(".rs") || file.contains("/tests") || OUTSIDE.contains(&room) {
            continue;
        }
        let place = rooms.iter().position(|known| *known == room);
        let allowed = &rooms[..=place.unwrap_or_else(|| panic!("{room} is not in the table"))];
        let text = String::from_utf8(bytes).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        for path in code.split("crate::").skip(1) {
            let used = path.split(|sign: char| !sign.is_alphanumeric()).next().unwrap();
            assert!(allowed.contains(&used), "{file} imports `crate::{used}`");
            assert!((room, used) != ("report", "kernel"), "{file} knows the kernel");
        }
        assert!(WITH_FILES.contains(&room) || !code.contains("std::fs"), "{file} touches files");
    }
}
