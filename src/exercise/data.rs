//! Reads the teacher's inductive types: `Tree = Leaf | Node Tree Tree`.

use super::line::Line;
use super::theory::{Constructor, DataType};
use super::{Fault, Sort};
use crate::term::{Fixity, Head, Symbol};

pub fn read(lines: &[Line]) -> Result<Vec<DataType>, Fault> {
    let mut declarations = Vec::new();
    for line in lines {
        let text = line.text.strip_prefix("data ").unwrap_or(line.text);
        let name =
            text.split([' ', '=']).next().filter(|name| name.starts_with(char::is_uppercase));
        let (Some(name), Some((_, alternatives))) = (name, text.split_once('=')) else {
            return Err(line.fault("a type is written like `Tree = Leaf | Node Tree Tree`"));
        };
        if declarations.iter().any(|(earlier, _, _)| *earlier == name) {
            return Err(line.fault(format!("the type {name} is declared twice")));
        }
        declarations.push((name, alternatives, line));
    }
    let names: Vec<&str> = declarations.iter().map(|(name, _, _)| *name).collect();
    let types = (0..).zip(declarations).map(|(index, (name, alternatives, line))| {
        let constructors =
            alternatives.split('|').map(|text| constructor(text.trim(), &names, line));
        let constructors = constructors.collect::<Result<Vec<_>, _>>()?;
        if constructors.iter().all(|one| one.fields.contains(&Sort::Data(index))) {
            return Err(
                line.fault(format!("{name} has no base case: every constructor needs a {name}"))
            );
        }
        Ok(DataType { name: name.to_owned(), constructors })
    });
    types.take(usize::from(u8::MAX)).collect()
}

fn constructor(text: &str, types: &[&str], line: &Line) -> Result<Constructor, Fault> {
    let (name, fixity, fields) = if let Some((item, rest)) = text.split_once(':') {
        (":", Fixity::Infix, vec![item, rest.trim_start_matches(':')])
    } else {
        let mut words = items(text).into_iter();
        let name =
            words.next().filter(|name| *name == "[]" || name.starts_with(char::is_uppercase));
        let name = name.ok_or_else(|| {
            line.fault(format!("`{text}` does not start with a constructor's name"))
        })?;
        let is_call = text[name.len()..].starts_with('(');
        let fields: Vec<&str> = words.collect();
        match fields.as_slice() {
            [tuple] if is_call => (name, Fixity::Call, tuple.split(',').collect()),
            _ => (name, Fixity::Juxtaposed, fields),
        }
    };
    let fields =
        fields.iter().map(|field| sort(field, types, line)).collect::<Result<Vec<_>, _>>()?;
    Ok(Constructor { head: Head::Constructor(Symbol::new(name, fields.len(), fixity)), fields })
}

/// Words and bracketed groups.
fn items(text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let end = if rest.starts_with('(') {
            rest.find(')').map(|close| close + 1)
        } else {
            rest.find([' ', '('])
        };
        let (item, after) = rest.split_at(end.unwrap_or(rest.len()));
        found.push(item);
        rest = after.trim_start();
    }
    found
}

fn sort(field: &str, types: &[&str], line: &Line) -> Result<Sort, Fault> {
    let name = field.split([' ', '(', ')']).find(|word| !word.is_empty()).unwrap_or_default();
    if let Some((index, _)) = (0..).zip(types).find(|(_, known)| **known == name) {
        return Ok(Sort::Data(index));
    }
    match name {
        "Int" | "Integer" | "Nat" | "Natural" => Ok(Sort::Number),
        "Bool" => Ok(Sort::Truth),
        "Char" | "String" => Ok(Sort::Any),
        _ if name.starts_with(char::is_lowercase) => Ok(Sort::Any),
        _ => {
            Err(line
                .fault(format!("`{name}` is not a type; declare it, or use Int, Bool or a letter")))
        }
    }
}
