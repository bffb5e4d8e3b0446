//! Sources that are long and nest nothing. `scripts/bench flat` measures their time and memory.

use crate::common::Project;

/// More than swipl allows a predicate arguments.
const LONG: usize = 1100;

/// `item` for 1 to `count`. In it `#` is the number, and `@` the one before.
fn each(count: usize, item: &str, gap: &str) -> String {
    let one = |number: usize| item.replace('#', &number.to_string()).replace('@', &(number - 1).to_string());
    (1..=count).map(one).collect::<Vec<_>>().join(gap)
}

/// The goals have their answers in every mode, and four times the source is about four times the code.
#[track_caller]
fn check(file: &str, source: impl Fn(usize) -> String, cases: &[(&str, &[&str])]) {
    let project = Project::new();
    let [small, large] = [LONG / 4, LONG].map(|count| {
        project.write(file, source(count));
        project.korma(&["dump", "prolog", file]).exits(0).stdout
    });
    assert!(large.len() < 6 * small.len(), "the object grows from {} to {}", small.len(), large.len());
    // swipl reads a term by recursion, so its depth must not grow with the source.
    let depths = large.chars().scan(0, |depth, character| {
        *depth += i32::from(character == '(') - i32::from(character == ')');
        Some(*depth)
    });
    assert!(depths.max() < Some(500));
    project.check_answers(file, &[], cases);
}

#[test]
fn long_expressions() {
    let source = |n| {
        [
            format!("sizes :: (Int, Int)\nsizes = (length [{}], {})", each(n, "#", ","), each(n, "#", " + ")),
            format!("same :: Int -> Int\nsame n{}", each(n, " | n == # = n", "\n")),
            format!(
                "past :: Int -> Int\npast m = case m of\n  n\n{}\n  _ -> 0",
                each(n, "    | n == # -> @", "\n")
            ),
            format!("chain :: Int -> Int\nchain x0 = x{n} where {{ {} }}", each(n, "x# = x@ + 1", ";")),
            format!(
                "main = do {{ {}; print (sizes, same 1099, chain (same 1)) }}",
                each(n, "return ()", ";")
            ),
        ]
        .join("\n")
    };
    let cases: &[(&str, &[&str])] =
        &[("main", &["((1100,605550),1099,1101)"]), ("map past [1, 1100, 1101]", &["[0,1099,0]"])];
    check("Flat.curry", source, cases);
}

#[test]
fn long_patterns() {
    let source = |n| {
        let (text, variables) = ("a".repeat(n), each(n, "x#", ","));
        format!(
            "text = \"{text}\"
ending \"{text}b\" = 'b'
ending \"{text}c\" = 'c'
ending \"{text}b\" = 'B'
known s = case s of {{ \"{text}\" -> text; other -> take 1 (reverse other) }}
same [{variables}] = [{variables}]
lazy :: [Int] -> (Int, Int, Int)
lazy xs = (x1, x17, x{n}) where [{variables}] = xs"
        )
    };
    let cases: &[(&str, &[&str])] = &[
        ("ending (text ++ \"b\" ? text ++ \"c\" ? text ++ \"d\" ? 'b' : text)", &["'b'", "'B'", "'c'"]),
        ("(\\s -> (ending s, length s)) unknown", &["('b',1101)", "('B',1101)", "('c',1101)"]),
        ("map (length . known) [text, tail text, text ++ \"a\", \"\"]", &["[1100,1,1,0]"]),
        (
            "(same [1 .. 1100] == [1 .. 1100], lazy [1 .. 1100], fst ('x', lazy []))",
            &["(True,(1,17,1100),'x')"],
        ),
        ("lazy [1 .. 1099]", &[]),
    ];
    check("Flat.curry", source, cases);
}

#[test]
fn many_variables_in_use_at_once() {
    let source = |n| {
        let variables = each(n, "x#", ",");
        [
            format!("total :: Int -> Int\ntotal y = {} where {{ {} }}", each(n, "x#", " + "), each(n, "x# = # * y", ";")),
            format!("bound :: Maybe [Int]\nbound = do {{ {}; return [{variables}] }}", each(n, "x# <- Just #", ";")),
            format!(
                "loop :: Int -> [Int]\nloop y = go 2 where {{ go k = if k == 0 then [{variables}] else go (k - 1); {} }}",
                each(n, "x# = # + y", ";")
            ),
            format!("wide :: {} -> Int\nwide {} = x1 - x{n}", each(n, "Int", " -> "), each(n, "x#", " ")),
            format!("widely y = wide {}", each(n, "(y + #)", " ")),
        ]
        .join("\n")
    };
    let goal = "(total (1 ? 2), bound == Just [1 .. 1100], loop 1 == [2 .. 1101], widely 0)";
    check("Flat.curry", source, &[(goal, &["(605550,True,True,-1099)", "(1211100,True,True,-1099)"])]);
}

#[test]
fn local_functions_that_call_each_other() {
    let source = |n| {
        let steps = each(n, "x# = # * y; f# k = (\\z -> f@ (z + k)) x#", ";");
        format!(
            "round' :: Int -> Int\nround' y = f0 0 where {{ f0 k = if k > 0 then k else f{n} k; {steps} }}"
        )
    };
    check("Flat.curry", source, &[("round' (1 ? 2)", &["605550", "1211100"])]);
}

#[test]
fn a_wide_record() {
    let source = |n| {
        format!(
            "data Wide a = Wide {{ act :: a -> a, {} }}
wide :: Wide Char
wide = Wide {{ act = succ, {} }}
fields r = [{}]",
            each(n, "f# :: Int", ","),
            each(n, "f# = #", ","),
            each(n, "f# r", ",")
        )
    };
    let goal = "(fields wide == [1 .. 1100], act wide 'a', f1100 (wide { f1100 = 0, f1 = failed }))";
    check("Flat.curry", source, &[(goal, &["(True,'b',0)"])]);
}

#[test]
fn many_conditions_and_clauses() {
    let source = |n| {
        [
            format!("count X0 = X{n} <== {}", each(n, "X# == X@ + 1", ", ")),
            format!("above X = true <== member _Y [1, 1], {}", each(n, "X > @", ", ")),
            each(n, "listed X :- X == #", "\n"),
            format!("alike [{}] = X", each(n, "X", ",")),
        ]
        .join("\n")
    };
    let cases: &[(&str, &[&str])] = &[
        (
            "(count 1, above (1099 // 1100), listed 1100, alike (take 1100 (repeat 7)))",
            &["(1101,true,true,7)"],
        ),
        ("listed X, X > 1098", &["{X=1099} true", "{X=1100} true"]),
        ("alike (take 1099 (repeat 7) ++ [8])", &[]),
    ];
    check("flat.toy", source, cases);
}

#[test]
fn a_long_pattern_commits() {
    let source = |n| {
        format!(
            "all(Last) -> [{}, Last].\nlast([{}, Last]) # true -> Last.\nlast(_) -> none.",
            each(n, "#", ","),
            each(n, "#", ",")
        )
    };
    check("flat.rose", source, &[("[last(all(z)), last([1, 2]), last([0|all(z)])]", &["[z,none,none]"])]);
}

#[test]
fn a_failure_deep_in_a_pattern_is_the_functions() {
    let source = format!("exact :: String -> Bool\nexact \"{}\" = True", "a".repeat(200));
    let project = Project::new().file("Deep.curry", source);
    let report = project.run("Deep.curry", "exact (replicate 150 'a')", &["--failures", "report"]).exits(1);
    let report = report.says("exact: failed for argument");
    assert!(!report.stderr.contains("part"), "{}", report.stderr);
}

#[test]
fn a_long_run_of_rules_keeps_its_order_and_its_commitments() {
    let rules: String = (1..=250).map(|n| format!("round(N) # N =< {n} -> {n}.\n")).collect();
    let values: String = (1..=250).map(|n| format!("value -> {n}.\n")).collect();
    let project = Project::new().file("round.rose", values + &rules + "round(_) -> many.");
    let answers: Vec<_> = (2..=250).map(|n| n.to_string()).chain(["many".into()]).collect();
    let answers: Vec<_> = answers.iter().map(String::as_str).collect();
    project.check_answers("round.rose", &[], &[("round(eager(value + 1))", &answers)]);
}
