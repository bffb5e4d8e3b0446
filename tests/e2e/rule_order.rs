//! `--rule-order`.

use crate::common::Project;

const OVERLAPPING: &str = "import Control.Search.AllValues
import Test.Prop

put :: a -> [a] -> [a]
put x ys       = x : ys
put x (y : ys) = y : put x ys

-- No position is demanded by all rules, and the leftmost by the second and the fourth.
side :: Bool -> Bool -> Int
side _    True = 1
side True _    = 2
side _    _    = 3
side True True = 4

-- The field of the first argument lies to the left of the second argument.
inner :: Maybe Bool -> Bool -> Int
inner (Just _)    True = 1
inner (Just True) _    = 2

lastFirst :: PropIO
lastFirst = getAllValues (put 'a' \"b\") `returns` [\"ba\", \"ab\"]
";

const GOALS: [&str; 4] =
    ["put 'a' \"bc\"", "side True True", "inner (Just True) True", "fcase True of { _ -> 1; True -> 2 }"];

fn check(options: &[&str], answers: [&[&str]; 4]) {
    let cases: Vec<_> = GOALS.into_iter().zip(answers).collect();
    Project::new().file("Order.curry", OVERLAPPING).check_answers("Order.curry", options, &cases);
}

#[test]
fn rules_are_tried_as_written() {
    check(&[], [&["\"abc\"", "\"bac\"", "\"bca\""], &["1", "2", "3", "4"], &["1", "2"], &["1", "2"]]);
}

#[test]
fn pakcs_tries_first_those_that_demand_the_leftmost_position() {
    let answers: [&[&str]; 4] =
        [&["\"bca\"", "\"bac\"", "\"abc\""], &["4", "2", "1", "3"], &["2", "1"], &["2", "1"]];
    check(&["--rule-order", "pakcs"], answers);
}

#[test]
fn tests_objects_and_the_repl_take_it_too() {
    let project = Project::new().file("Order.curry", OVERLAPPING);
    project.korma(&["test", "Order.curry"]).exits(1);
    project.korma(&["test", "Order.curry", "--rule-order", "pakcs"]).exits(0);
    let session = ":set rule-order pakcs\nside False True ? inner (Just True) True\n";
    project.korma_with_input(&["repl", "Order.curry"], session).prints(&["1", "3", "2", "1"]);
    let script = "korma compile Order.curry -o objects 2>/dev/null && rm Order.curry &&
        korma link objects/Order.pl --rule-order pakcs -e 'side True True' --first 1 -o first.pl && ./first.pl";
    project.shell(script).exits(0).prints(&["4"]);
}

#[test]
fn it_is_for_compiled_curry() {
    let project = Project::new().file("one.toy", "one = 1").file("One.curry", "one = 1");
    project.run("one.toy", "one", &["--rule-order", "pakcs"]).exits(2).says("is for Curry");
    project
        .run("One.curry", "one", &["--rule-order", "pakcs", "--engine", "sets"])
        .exits(2)
        .says("--engine sets");
}
