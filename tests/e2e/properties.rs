//! `korma test`.

use crate::common::Project;

/// The module, which imports Test.Prop, gives exactly this report and status.
#[track_caller]
fn check(source: &str, options: &[&str], status: i32, report: &str) {
    let project = Project::new().file("Laws.curry", format!("import Test.Prop\n{source}"));
    let outcome = project.korma(&[&["test", "Laws.curry"], options].concat()).exits(status);
    assert_eq!(outcome.stdout, report.trim_start());
}

#[test]
fn passing_properties_are_counted_and_labelled() {
    let source = r#"
unit = 1 + 1 -=- 2
finite x y = not (x || y) -=- not x && not y
overloaded x y = x + y -=- y + x
labelled n = n > 0 ==> classify (even n) "even" (always (abs n == (n :: Int)))
vacuous b = False ==> always b
"#;
    let report = "
unit: passed
finite: passed all 4 tests
overloaded: passed 10 tests
labelled: passed 10 tests
  50% even
vacuous: no test met its condition
5 passed, 0 failed
";
    check(source, &["--max-tests", "10"], 0, report);
}

#[test]
fn a_counterexample_is_a_smallest_one() {
    let source = r#"
import Control.Search.SearchTree.Generators
import Data.IORef
data Tree a = Leaf | Node (Tree a) a (Tree a)
newtype Large = Large Int
genLarge = genCons1 (Large . (* 1000)) genNat
polymorphic xs = reverse xs -=- xs
recursive t = always (case t of { Node (Node _ _ _) True _ -> False; _ -> True })
several n text = always (n >= (0 :: Int) || text /= "a")
function f = always (f False || not (f True))
generated (Large n) = always (n < 2000)
opaque reference = readIORef reference `returns` True
"#;
    let report = r#"
polymorphic: FAILED
  argument: [LT,EQ]
  left:  [EQ,LT]
  right: [LT,EQ]
recursive: FAILED
  argument: Node (Node Leaf False Leaf) True Leaf
  value: False
several: FAILED
  argument: -1
  argument: "a"
  value: False
function: FAILED
  argument: (\x -> case x of { False -> False; _ -> True })
  value: False
generated: FAILED
  argument: Large 2000
  value: False
opaque: skipped: values of `IORef` cannot be enumerated without a generator `genIORef`
0 passed, 5 failed, 1 skipped
"#;
    check(source, &[], 1, report);
}

#[test]
fn each_combinator_can_fail() {
    let source = r#"
coin = False ? True
single = coin -=- False
none = head "" -=- 'a'
sets = coin <~> True
multisets = (coin ? True) <~~> coin
covers = True ~> coin
covered = coin <~ True
counted = coin # 1
fewer = coin #< 2
more = coin #> 2
unique = deterministic coin
some = eventually (coin && False)
empty' = failing (Just (unknown :: Int))
nonEmpty = successful (head "")
each = for coin always
chosen = always True ? always False
action = return 'a' `returns` 'b'
calm = toError 'a'
"#;
    let report = "
single: FAILED
  each side must have just one value
  left:  False ? True
  right: False
none: FAILED
  each side must have just one value
  left:  no value
  right: 'a'
sets: FAILED
  left:  False ? True
  right: True
multisets: FAILED
  left:  False ? True ? True
  right: False ? True
covers: FAILED
  left:  True
  right: False ? True
covered: FAILED
  left:  False ? True
  right: True
counted: FAILED
  values: False ? True
fewer: FAILED
  values: False ? True
more: FAILED
  values: False ? True
unique: FAILED
  it has more than one value: False ? True
some: FAILED
  values: False ? False
empty': FAILED
  value: Just _a
nonEmpty: FAILED
  it has no value
each: FAILED
  argument: False
  value: False
chosen: FAILED
  value: False
action: FAILED
  left:  'a'
  right: 'b'
calm: FAILED
  there was no error
0 passed, 17 failed
";
    check(source, &[], 1, report);
}

#[test]
fn an_error_or_a_suspension_fails_only_its_property() {
    let source = r#"
divides n = 0 `div` (n - 1) -=- (0 :: Int)
waits = x + 1 -=- (2 :: Int) where x free
partial True = always True
forks = (return 'a' ? return 'a') `returns` 'a'
later = always True
"#;
    let report = "
divides: FAILED
  argument: 1
  error: division by zero
waits: FAILED
  error: the evaluation is suspended on a free variable
partial: FAILED
  argument: False
  the property has no value
forks: FAILED
  the action is non-deterministic
later: passed
1 passed, 4 failed
";
    check(source, &[], 1, report);
}

#[test]
fn equivalence_compares_partial_arguments_and_infinite_results() {
    let source = "
same = (not . not) <=> id
lazier = (&& False) <=> const False
infinite = iterate not <=> repeat
";
    let report = "
same: passed all 3 tests
lazier: FAILED
  argument: failed
  only the right side gives: False
infinite: FAILED
  argument: False
  only the left side gives: _a:True:_b
  only the right side gives: _a:False:_b
1 passed, 2 failed
";
    check(source, &[], 1, report);
}

#[test]
fn a_module_without_properties_is_refused() {
    let project = Project::new().file("Empty.curry", "main = True").file("empty.toy", "main = true");
    project.korma(&["test", "Empty.curry"]).exits(2).says("defines no property");
    project.korma(&["test", "empty.toy"]).exits(2).says("only Curry modules");
}

#[test]
fn an_action_with_parameters_that_the_module_uses_is_a_helper() {
    let source = "gives x y = return x `returns` (y :: Int)\nfour = gives (2 + 2) 4\nsame b = return b `returns` (b || b)";
    check(source, &[], 0, "four: passed\nsame: passed all 2 tests\n2 passed, 0 failed\n");
}

#[test]
fn no_other_test_library_hides_the_built_in_one() {
    let placeholder =
        "module Test.Prop where\nimport Test.Prop.Types\nalways :: Bool -> Prop\nalways _ = Unchecked";
    let project = Project::new()
        .file("package/Test/Prop.curry", placeholder)
        .file("package/Test/Prop/Types.curry", "module Test.Prop.Types where\ndata Prop = Unchecked")
        .file("Laws.curry", "import Test.Prop\nholds = always True");
    project
        .korma(&["test", "-I", "package", "Laws.curry"])
        .exits(0)
        .prints(&["holds: passed", "1 passed, 0 failed"]);
}
