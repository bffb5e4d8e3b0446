"""Sources that are long in one way and nest nothing. Each `main` prints the size that it was given."""

from collections.abc import Callable

Source = Callable[[int], str]


def each(n: int, item: str, gap: str = "\n") -> str:
    """`item` for 1 to n. In it `#` is the number, and `@` the one before."""
    return gap.join(item.replace("#", str(i)).replace("@", str(i - 1)) for i in range(1, n + 1))


def text(n: int) -> str:
    return '"' + ("abcdefghij" * n)[:n] + '"'


CURRY: dict[str, Source] = {
    "functions": lambda n: f"f0 :: Int -> Int\nf0 x = x\n{each(n, 'f# x = f@ x + 1')}\nmain = f{n} 0",
    "signatures": lambda n: f"{each(n, 'f#', ', ')} :: Int\n{each(n, 'f# = #')}\nmain = f{n}",
    "mutual recursion": lambda n: (
        f"f0 x = if x > 0 then x else f{n} x\n{each(n, 'f# x = f@ (x + 1)')}\nmain = f{n} 0 :: Int"
    ),
    "exports": lambda n: f"module Flat (main, {each(n, 'f#', ', ')}) where\n{each(n, 'f# = # :: Int')}\nmain = f{n}",
    "imports": lambda n: f"{each(n, 'import Data.List (nub)')}\nmain = head (nub [{n}]) :: Int",
    "comments": lambda n: f"{each(n, '-- line # {- and -} more')}\nmain = {n} :: Int",
    "rules on numbers": lambda n: f"f :: Int -> Int\n{each(n, 'f # = #')}\nmain = f {n}",
    "rules on strings": lambda n: "f :: String -> Int\n" + each(n, 'f "k#" = #') + f'\nmain = f "k{n}"',
    "rules on pairs": lambda n: f"f :: Int -> Int -> Int\n{each(n, 'f # @ = #')}\nmain = f {n} {n - 1}",
    "rules and a last one": lambda n: f"f :: Int -> Int\n{each(n, 'f # = #')}\nf x | x < 0 = 0\nmain = f {n}",
    "rules that alternate": lambda n: (
        f"f :: Int -> Int -> Int\n{each(n, 'f # _ = #' + chr(10) + 'f _ # = #')}\nmain = f {n} 0"
    ),
    "rules with guards": lambda n: f"f :: Int -> Int\n{each(n, 'f x | x == # = #')}\nmain = f {n}",
    "rules that agree": lambda n: f"f :: Int -> Int\n{each(n, 'f x | x == # = x')}\nmain = f {n}",
    "rules that agree with the last": lambda n: (
        f"f :: Int -> Int\n{each(n, 'f # = #')}\nf x | x < 0 = x\nmain = f {n}"
    ),
    "rules that overlap": lambda n: f"f :: Int\n{each(n, 'f = #')}\nmain | x == {n} = x where x = f",
    "guards": lambda n: f"f :: Int -> Int\nf x\n{each(n, '  | x == # = #')}\nmain = f {n}",
    "guards that fall through": lambda n: (
        f"f :: Int -> Int\nf x = case x of\n  y\n{each(n, '    | y == # -> #')}\n  _ -> 0\nmain = f {n}"
    ),
    "alternatives": lambda n: f"f :: Int -> Int\nf x = case x of\n{each(n, '  # -> #')}\n  _ -> 0\nmain = f {n}",
    "guarded alternatives": lambda n: (
        f"f :: Int -> Int\nf x = case x of\n{each(n, '  y | y == # -> #')}\nmain = f {n}"
    ),
    "alternatives on strings": lambda n: (
        "f :: String -> Int\nf x = case x of\n" + each(n, '  "k#" -> #') + f'\n  _ -> 0\nmain = f "k{n}"'
    ),
    "else if": lambda n: f"f :: Int -> Int\nf x = {each(n, 'if x == # then # else', chr(10) + '  ')} 0\nmain = f {n}",
    "list": lambda n: f"import Data.List\nmain = last [{each(n, '#', ', ')}] :: Int",
    "list of calls": lambda n: (
        f"import Data.List\nf x = [{each(n, '(x + #, show x)', ', ')}]\nmain = fst (last (f (0 :: Int)))"
    ),
    "list by colons": lambda n: f"import Data.List\nmain = last ({each(n, '#', ' : ')} : []) :: Int",
    "string": lambda n: f"main = length {text(n)}",
    "sum": lambda n: f"f :: Int -> Int\nf x = {each(n, 'x', ' + ')}\nmain = f 1",
    "composition": lambda n: f"main = ({each(n, 'succ', ' . ')}) (0 :: Int)",
    "choices": lambda n: f"main | x == {n} = x where x = {each(n, '#', ' ? ')} :: Int",
    "conjunction": lambda n: f"f :: Int -> Int\nf x | {each(n, 'x >= #', ' && ')} = x\nmain = f {n}",
    "constraints": lambda n: (
        f"main | x0 =:= (0 :: Int) & {each(n, 'x# =:= x@ + 1', ' & ')} = x{n}\n  where x0, {each(n, 'x#', ', ')} free"
    ),
    "statements": lambda n: f"main = do\n{each(n, '  return ()')}\n  print {n}",
    "statements that bind": lambda n: (
        f"main = do\n  let x0 = 0 :: Int\n{each(n, '  x# <- return (x@ + 1)')}\n  print x{n}"
    ),
    "statements, all in use": lambda n: (
        f"main = do\n{each(n, '  x# <- return (# :: Int)')}\n  print (length [{each(n, 'x#', ', ')}])"
    ),
    "statements of let": lambda n: f"main = do\n  let x0 = 0 :: Int\n{each(n, '  let x# = x@ + 1')}\n  print x{n}",
    "qualifiers": lambda n: f"main = head [x{n} | x0 <- [0 :: Int], {each(n, 'x# <- [x@ + 1]', ', ')}]",
    "local variables": lambda n: f"main = x{n} :: Int\n where\n  x0 = 0\n{each(n, '  x# = x@ + 1')}",
    "local variables in a chain": lambda n: f"f x0 = x{n}\n where\n{each(n, '  x# = x@ + 1')}\nmain = f (length [])",
    "local variables in a cycle": lambda n: (
        f"main = x{n} !! {n} :: Int\n where\n  x0 = {n} : x{n}\n{each(n, '  x# = # : x@')}"
    ),
    "local variables in a sum": lambda n: (
        f"f :: Int -> Int\nf y = {each(n, 'x#', ' + ')}\n where\n{each(n, '  x# = abs y')}\nmain = f 1"
    ),
    "local functions": lambda n: (
        f"g y = f{n} y\n where\n  f0 x = x + y\n{each(n, '  f# x = f@ x + 1')}\nmain = g (0 :: Int)"
    ),
    "local functions in a cycle": lambda n: (
        f"g :: Int -> Int\ng y = f0 0\n where\n  f0 k = if k > 0 then k else f{n} k\n"
        f"{each(n, '  x# = abs y' + chr(10) + '  f# k = f@ (k + x#)')}\nmain = g 1"
    ),
    "local patterns": lambda n: f"main = x{n} :: Int\n where\n  x0 = 0\n{each(n, '  (x#, _) = (x@ + 1, ())')}",
    "string pattern": lambda n: f"f :: String -> Int\nf {text(n)} = {n}\nmain = f {text(n)}",
    "string pattern in a case": lambda n: (
        f"f :: String -> Int\nf x = case x of\n  {text(n)} -> {n}\n  _ -> 0\nmain = f {text(n)}"
    ),
    "list pattern": lambda n: f"f :: [Int] -> Int\nf [{each(n, '_x#', ', ')}] = _x{n}\nmain = f [1 .. {n}]",
    "list pattern, all in use": lambda n: (
        f"import Data.List\nf :: [Int] -> [Int]\nf [{each(n, 'x#', ', ')}] = [{each(n, 'x#', ', ')}]\n"
        f"main = last (f [1 .. {n}])"
    ),
    "local list pattern": lambda n: f"main = x{n} :: Int where [{each(n, 'x#', ', ')}] = [1 .. {n}]",
    "constructors": lambda n: (
        f"data T = {each(n, 'C#', ' | ')} deriving (Eq, Ord, Show, Enum)\n"
        f"main = if C1 < C{n} && C1 /= C{n} && show C1 == \"C1\" then fromEnum C{n} + 1 else 0"
    ),
    "rules on constructors": lambda n: (
        f"data T = {each(n, 'C# Int', ' | ')}\n{each(n, 'f (C# x) = x + #')}\nmain = f (C{n} 0)"
    ),
    "types": lambda n: f"{each(n, 'data T# = C# Int deriving Eq')}\nmain = case C{n} {n} of C{n} x -> x",
    "synonyms": lambda n: f"type T0 = Int\n{each(n, 'type T# = T@')}\nmain :: T{n}\nmain = {n}",
    "instances": lambda n: (
        f"class K a where k :: a -> Int\n{each(n, 'data T# = C#' + chr(10) + 'instance K T# where k _ = #')}\n"
        f"main = k C{n}"
    ),
    "methods": lambda n: (
        f"class K a where\n{each(n, '  m# :: a -> Int')}\ninstance K () where\n{each(n, '  m# _ = #')}\nmain = m{n} ()"
    ),
    "fields": lambda n: (
        f"data R = R {{ {each(n, 'f# :: Int', ', ')} }}\nmain = f{n} (R {{ {each(n, 'f# = #', ', ')} }})"
    ),
    "updated fields": lambda n: (
        f"data R = R {{ {each(n, 'f# :: Int', ', ')} }} deriving (Eq, Show)\n"
        f"new r = r {{ {each(n, 'f# = #', ', ')} }}\nmain = f{n} (new (R {each(n, '0', ' ')}))"
    ),
    "constructors with a field": lambda n: f"data T = {each(n, 'C# { f# :: Int }', ' | ')}\nmain = f{n} (C{n} {n})",
    "parameters": lambda n: f"f {each(n, '_x#', ' ')} = _x{n}\nmain = f {each(n, '#', ' ')} :: Int",
    "tuple": lambda n: f"f ({each(n, '_x#', ', ')}) = _x{n}\nmain = f ({each(n, '# :: Int', ', ')})",
}

TOY: dict[str, Source] = {
    "functions": lambda n: f"f0 X = X\n{each(n, 'f# X = f@ X + 1')}\nmain = f{n} 0",
    "facts": lambda n: f"{each(n, 'edge @ # :- true')}\nmain = X <== edge {n - 1} X",
    "clauses": lambda n: f"{each(n, 'p X :- X == #')}\nmain = {n} <== p {n}",
    "conditions": lambda n: f"f X = X <== {each(n, 'X >= #', ', ')}\nmain = f {n}",
    "conditions that bind": lambda n: f"f X0 = X{n} <== {each(n, 'X# == X@ + 1', ', ')}\nmain = f 0",
    "local variables": lambda n: f"f X0 = X{n} where {each(n, 'X# = X@ + 1', '; ')}\nmain = f 0",
    "list": lambda n: f"main = last [{each(n, '#', ', ')}]",
    "sum": lambda n: f"f X = {each(n, 'X', ' + ')}\nmain = f 1",
    "string pattern": lambda n: f"f {text(n)} = {n}\nmain = f {text(n)}",
    "repeated variable": lambda n: f"f [{each(n, 'X', ', ')}] = X\nmain = f (take {n} (repeat {n}))",
    "constructors": lambda n: f"data t = {each(n, 'c#', ' | ')}\n{each(n, 'f c# = #')}\nmain = f c{n}",
}

ROSE: dict[str, Source] = {
    "functions": lambda n: f"f0(X) -> X.\n{each(n, 'f#(X) -> f@(X) + 1.')}\nmain -> f{n}(0).",
    "rules": lambda n: f"{each(n, 'f(c#) -> #.')}\nmain -> f(c{n}).",
    "committing rules": lambda n: each(n, "f(X) ! X =< # -> #.").replace("!", "#") + f"\nmain -> f({n}).",
    "list": lambda n: f"f([X]) -> X.\nf([_, Y | Z]) -> f([Y | Z]).\nmain -> f([{each(n, '#', ', ')}]).",
    "sum": lambda n: f"f(X) -> {each(n, 'X', ' + ')}.\nmain -> f(1).",
    "list pattern": lambda n: (
        f"f([{each(n, '#', ', ')}]) # true -> {n}.\nf(_) -> 0.\nmain -> f([{each(n, '#', ', ')}])."
    ),
}

SOURCES = {"curry": CURRY, "toy": TOY, "rose": ROSE}
