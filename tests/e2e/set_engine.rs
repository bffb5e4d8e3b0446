//! `--engine sets`, its refusals and derivations, and `korma dump sets`.

use crate::common::Project;

const NUMBERS: &str = "\
data nat = z | s nat
coin = z
coin = s z
two (s (s z)) = s (s z)
isZero z = true
judged X = (X, fails (isZero X))
from N = N // from (s N)
isDouble X :- X == double Y
double X = (X, X)
loop = loop
";

const EXTRA: &str = "\
data nat = z | s nat
either X (s Y) = z <== (Y // X) == V
avoids X :- V /= X, V /= s X, V == s z
";

const COLOURS: &str = r#"import Control.Search.Failure (fails)

data Colour = Red | Green | Blue deriving (Eq, Ord)
data Pair = Pair { left, right :: Colour }

class Mixable a where
  mix :: a -> a -> a

instance Mixable Colour where
  mix Red Green = Blue

instance Mixable a => Mixable [a] where
  mix []       []       = []
  mix (x : xs) (y : ys) = mix x y : mix xs ys

warm :: Colour -> Bool
warm colour = case colour of
  c | c == Red -> True
  _            -> False

name :: Int -> String
name 1 = "one"
name 2 = "two"

mixes :: Colour -> Bool
mixes x | mix x y =:= Blue = True where y free
"#;

const REFUSED: &str = "\
import Control.Search.SetFunctions

data Nest a = Flat a | Deep (Nest [a])

double :: Int -> Int
double n = n + n

quadruple :: Int -> Int
quadruple n = double (double n)

negations :: [Bool] -> [Bool]
negations = map not

final :: [Bool] -> Bool
final (_ ++ [x]) = x

ones :: [Bool]
ones = let xs = True : xs in xs

nested :: Eq a => Nest a -> Bool
nested (Flat x) = x == x
nested (Deep n) = nested n
";

fn project() -> Project {
    Project::new()
        .file("graph.toy", include_str!("../../examples/graph.toy"))
        .file("nim.toy", include_str!("../../examples/nim.toy"))
        .file("numbers.toy", NUMBERS)
        .file("extra.toy", EXTRA)
        .file("Colours.curry", COLOURS)
        .file("Refused.curry", REFUSED)
}

#[track_caller]
fn check(file: &str, options: &[&str], cases: &[(&str, &[&str])]) {
    let project = project();
    for (goal, answers) in cases {
        let outcome = project.run(file, goal, &[&["--engine", "sets"], options].concat());
        outcome.exits(answers.is_empty().into()).prints(answers);
    }
}

#[test]
fn the_papers_graph_has_the_papers_answers() {
    for redex in ["width", "depth"] {
        let safe = ["{X=d} false", "{X=a} false", "{X=b} false", "{X=c} true"];
        check("graph.toy", &["--redex", redex], &[("safe X", &safe)]);
    }
    let from_b = ["{Y=b} false", "{Y=c} false", "{Y=d} false", "{Y/=b, Y/=c, Y/=d} true"];
    check("graph.toy", &[], &[("fails (path b Y)", &from_b), ("next c", &[])]);
}

#[test]
fn no_answer_excludes_every_constructor_of_a_type() {
    let from_a = ["{Y=a} false", "{Y=b} false", "{Y=c} false", "{Y=d} false"];
    check("graph.toy", &[], &[("fails (path a Y)", &from_a)]);
}

#[test]
fn an_extra_variable_may_be_compared_with_a_variable_and_a_term_around_it() {
    for (redex, rest) in [("width", "{X=s (s _A)} false"), ("depth", "{X=s _A, _A/=z} false")] {
        let avoided = ["{X=z} true", "{X=s z} true", rest];
        check(
            "extra.toy",
            &["--redex", redex],
            &[("either X X", &["{X=s _A} z"]), ("fails (avoids X)", &avoided)],
        );
    }
}

#[test]
fn the_papers_game_has_the_papers_answers() {
    let moves = ["{X=z} [s z,z,s z]", "{X=s z} [z,s z,s z]"];
    check("nim.toy", &["--first", "2"], &[("winMove [s (s z), X, s z]", &moves)]);
    check("nim.toy", &[], &[("winMove [s z, s (s z), s (s z)]", &["[z,s (s z),s (s z)]"])]);
}

#[test]
fn fails_is_lazy_and_keeps_call_time_choice() {
    check(
        "numbers.toy",
        &[],
        &[
            ("fails (two coin)", &["true"]),
            ("fails (isZero coin)", &["false"]),
            ("fails (s (two z))", &["false"]),
            ("judged coin", &["(z,false)", "(s z,true)"]),
            ("X == s Y", &["{X=s Y} true", "{X/=s Y} false"]),
            ("fails (isDouble (X, z))", &["{X=z} false", "{X/=z} true"]),
        ],
    );
}

#[test]
fn width_passes_an_endless_redex_and_depth_stays_in_it() {
    check("numbers.toy", &[], &[("fails (loop // true)", &["false"])]);
    let command = "korma run numbers.toy -e 'fails (loop // true)' --engine sets --redex depth";
    let steps = format!("{command} --derivation /dev/stdout | grep -E 'Nrrw|Fail' | head -n 50 | uniq");
    project().shell(&steps).prints(&["    Nrrw1 on //(α, true)", "    Nrrw1 on loop"]);
}

#[test]
fn an_infinite_set_has_answers_under_both_searches() {
    for search in ["depth", "iterative"] {
        check("numbers.toy", &["--search", search, "--first", "3"], &[("from z", &["z", "s z", "s (s z)"])]);
    }
}

#[test]
fn curry_may_use_classes_records_guards_and_literals() {
    check(
        "Colours.curry",
        &[],
        &[
            ("warm x where x free", &["{x=Red} True", "{x=Green} False", "{x=Blue} False"]),
            ("mix [Red] [x] where x free", &["{x=Green} [Blue]"]),
            ("fails (name n) where n free", &["{n=1} False", "{n=2} False", "{n/=1, n/=2} True"]),
            ("fails (mixes x) where x free", &["{x=Red} False", "{x=Green} True", "{x=Blue} True"]),
            ("(right (Pair Red Blue) > Green, name 2)", &["(True,\"two\")"]),
        ],
    );
}

#[test]
fn what_is_not_first_order_is_refused_with_its_place() {
    let project = project().file("plain.rose", "main -> a.");
    let goals = [
        "quadruple 1",
        "negations [True]",
        "not",
        "final [True]",
        "head ones",
        "nested (Flat True)",
        "isEmpty (set0 True)",
        "error [] :: Bool",
        "print True",
    ];
    let refuse = |(file, goal)| {
        let outcome = project.run(file, goal, &["--engine", "sets"]).exits(2).prints(&[]);
        format!("> {goal}\n{}", outcome.stderr)
    };
    let cases = goals.map(|goal| ("Refused.curry", goal)).into_iter().chain([("plain.rose", "main")]);
    insta::assert_snapshot!(cases.map(refuse).collect::<String>());
    let project = project.file("Default.curry", "f :: Bool -> Bool\nf True = False\nf'default _ = True\n");
    project.run("Default.curry", "f False", &["--engine", "sets"]).exits(2).says("has a default rule");
    project
        .run("graph.toy", "a", &["--engine", "sets", "--failures", "report"])
        .exits(2)
        .says("--derivation");
}

#[test]
fn a_set_program_is_dumped_and_linked_as_facts() {
    let project = project();
    insta::assert_snapshot!(project.korma(&["dump", "sets", "numbers.toy"]).exits(0).stdout);
    project.korma(&["build", "graph.toy", "-e", "next a", "--engine", "sets", "-o", "next.pl"]).exits(0);
    project.shell("grep -c '^setRule(next,' next.pl && ./next.pl").exits(0).prints(&["4", "b", "c"]);
}

#[test]
fn a_derivation_is_written_as_text_or_as_latex() {
    let project = project();
    let derive = |goal, file| project.run("numbers.toy", goal, &["--engine", "sets", "--derivation", file]);
    for file in ["steps.txt", "steps.tex"] {
        derive("fails (if X == z then coin)", file).exits(0).prints(&["{X=z} false", "{X/=z} true"]);
        insta::assert_snapshot!(file, project.read(file));
    }
    derive("coin", "missing/steps.txt").exits(3).prints(&[]).says("missing/steps.txt");
    derive("coin", "/dev/full").exits(3).says("Error: /dev/full: No space left");
}
