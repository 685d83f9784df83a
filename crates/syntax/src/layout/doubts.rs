//! Statements that are well formed, and yet may be no equations: counts, names and titles.

use std::collections::HashSet;

use super::{Checked, Layout, list_items};
use crate::notation::{changes_question, is_prose, question_refusal};
use crate::token::{Gap, Kind, Token};

impl Layout<'_> {
    /// Drops a first line that counts the others, and refuses any other number on a line's start.
    pub(super) fn without_count<'s>(
        &self,
        mut statements: Vec<&'s [Token]>,
    ) -> Checked<Vec<&'s [Token]>> {
        if statements.iter().filter(|statement| statement[0].starts_line()).count() < 2 {
            return Ok(statements);
        }
        if let [count] = statements[0]
            && count.kind == Kind::Small(statements.len() as u32 - 1)
            && statements[1][0].starts_line()
        {
            statements.remove(0);
            self.interpreted.set(true);
        }
        let is_number = |token: &Token| token.kind.is_number() && token.kind != Kind::Small(0);
        match statements.iter().find(
            |statement| matches!(statement, [alone] if is_number(alone) && alone.starts_line()),
        ) {
            Some(number) => {
                Err(self.doubt(number, "a count or a label", "an equation, as with `= 0` after it"))
            }
            None => Ok(statements),
        }
    }

    /// Refuses names before or after the equations that list just their variables.
    pub(super) fn check_name_lists(&self, statements: &[&[Token]]) -> Checked {
        let is_name = |statement: &&&[Token]| matches!(statement, [alone] if alone.kind.is_word());
        let leading = statements.iter().take_while(is_name).count();
        let is_name_list = |statement: &[Token]| {
            let items = list_items(statement);
            items.is_some_and(|items| {
                items.iter().all(|token| token.kind.is_word() || token.kind.is_separator())
            })
        };
        let (names, others) = match statements {
            [_, _, ..]
                if (1..statements.len()).contains(&leading)
                    && statements[leading][0].starts_line() =>
            {
                let on_one_line = statements[1..leading].iter().all(|name| !name[0].starts_line());
                if !on_one_line {
                    return Ok(());
                }
                statements.split_at(leading)
            }
            [_, .., last] if is_name_list(last) => {
                let (others, names) = statements.split_at(statements.len() - 1);
                (names, others)
            }
            _ => return Ok(()),
        };
        let words = |statements: &[&[Token]]| -> HashSet<&str> {
            statements.iter().copied().flatten().filter_map(|token| self.name(token)).collect()
        };
        let listed = words(names);
        let is_listed = |word: &str| {
            listed.contains(word) || word.chars().all(|c| listed.contains(&*c.to_string()))
        };
        let used = words(others);
        if !used.is_empty() && used.into_iter().all(is_listed) {
            return Err(self.doubt(
                &names.concat(),
                "the variables",
                "equations, as with `= 0` after each",
            ));
        }
        Ok(())
    }

    /// Refuses a word of some language that stands once, alone or with no sign beside it.
    pub(crate) fn check_stray_words(&self, statements: &[&[Token]]) -> Checked {
        if !self.words.iter().any(|word| is_prose(&word.name)) {
            return Ok(());
        }
        let is_stray =
            |token: &Token| self.name(token).is_some_and(is_prose) && self.is_stray(token);
        let stands_apart = |pair: &[Token]| {
            pair[1].gap > Gap::NONE && pair[0].kind.ends_operand() && pair[1].kind.starts_operand()
        };
        for statement in statements {
            let asks = |token: &&Token| {
                is_stray(token)
                    && self.is_idle(token)
                    && self.name(token).is_some_and(changes_question)
            };
            if let Some(word) = statement.iter().find(asks) {
                return Err(question_refusal(word.text(self.text)).at(word.start()));
            }
            let within = |run: &&[Token]| run.windows(2).all(stands_apart) && is_stray(&run[1]);
            let stray = match statement {
                [alone] if statements.len() > 1 && is_stray(alone) => alone,
                [first, next, ..]
                    if next.gap > Gap::NONE && next.kind.starts_operand() && is_stray(first) =>
                {
                    first
                }
                // After a first coefficient, as in `2 mass`, it is plainly a variable.
                [_, .., before, last]
                    if last.gap > Gap::NONE && before.kind.ends_operand() && is_stray(last) =>
                {
                    last
                }
                _ => match statement.windows(3).find(within) {
                    Some(run) => &run[1],
                    None => continue,
                },
            };
            return Err(self.doubt(
                std::slice::from_ref(stray),
                "a title or a label",
                "a variable, if it is declared as one",
            ));
        }
        Ok(())
    }
}
