{-# OPTIONS_FRONTEND -Wno-incomplete-patterns -Wno-overlapping #-}

-- Constraints, functional patterns and the modules of Control.Search.

import Control.Search.AllValues
import Control.Search.Failure
import Control.Search.SearchTree hiding (someValue)
import Control.Search.SetFunctions
import Control.Search.Unsafe
import Test.Prop

coin :: Int
coin = 0 ? 1

upFrom :: Int -> Int
upFrom n = n ? upFrom (n + 1)

-- Constraints

conjunctionIsNeverFalse, conjunctionBindsToTrue, conjunctionWaits :: Prop
conjunctionIsNeverFalse = failing ((True & False) ? (False & True))
conjunctionBindsToTrue = (let x, y free in (x & y) `seq` (x, y)) -=- (True, True)
conjunctionWaits = (let x free in (x > 1 & x =:= 2) &> x) -=- (2 :: Int)

-- Functional patterns, whose variables may turn out to be repeated

twice :: a -> (a, a)
twice x = (x, x)

both, bothLater, second :: Data a => (a, a) -> ()
both (twice _) = ()
bothLater (pairOf x (id x)) = ()
second (pairOf (const unknown x) x) = ()

pairOf :: a -> a -> (a, a)
pairOf x y = (x, y)

repeatedPartsAreStrict, repeatedPartsAreFinite, repeatedPartsAreUnified, singlePartsAreLazy :: Prop
repeatedPartsAreStrict = failing ((both ? bothLater) ((unknown ? Just unknown), Just (failed :: Bool)))
repeatedPartsAreFinite = failing (let xs free in both (True : xs, True : True : xs))
repeatedPartsAreUnified = (let x, y free in both ([x, 'b'], ['a', y]) `seq` [x, y]) -=- "ab"
singlePartsAreLazy = second (unknown, failed :: Bool) -=- ()

-- Set functions

argumentsChooseOutside, resultsAreLazy, argumentsAreLazy, summaries, choosing, fromVariables :: Prop
argumentsChooseOutside = sortValues (set1 (\n -> n ? n + 2) coin) <~~> ([0, 2] ? [1, 3])
resultsAreLazy = (notEmpty numbers, 5 `valueOf` numbers, selectValue (filterValues odd numbers))
             -=- (True, True, 1)
 where numbers = set1 upFrom 0
argumentsAreLazy = sortValues (set2 const 'a' failed) -=- "a"
summaries = (minValue coins, maxValue coins, foldValues (+) 0 (mapValues (+ 1) coins), isEmpty none)
        -=- (0, 1, 3, True)
 where
  coins = set0 coin
  none = set1 head ""
choosing = (case choose (set1 anyOf "ab") of (x, rest) -> x : sortValues rest) <~~> ("ab" ? "ba")
fromVariables = (let x free in (isEmpty (set1 solve x), x)) <~~> ((True, False) ? (False, True))

-- Strong encapsulation

allChoicesAreInside, firstValues, rewriting, failure :: Prop
allChoicesAreInside = (let x = coin in allValues (x + x)) -=- [0, 2]
firstValues = (take 3 (allValues (upFrom 0)), oneValue (head ""), someValue coin, isFail coin)
          -=- ([0, 1, 2], Nothing, 0, False)
rewriting = (let x free in rewriteAll ((solve x &> 'a') ? 'b')) -=- "b"
failure = (let x free in (fails (solve x), x)) <~~> ((True, False) ? (False, True))

rewritingSharesVariables, rewritingDecidesNothing :: Prop
rewritingSharesVariables = (let x, y free in rewriteSome ((solve x &> []) ? [y, x]) =:= Just [True, False] &> (x, y))
                       -=- (False, True)
rewritingDecidesNothing = (let x free in (rewriteSome (x == 'a'), rewriteAll (x /= 'a'))) -=- (Nothing, [])

asActions, unprovable :: PropIO
asActions = liftM2 (,) (getAllValues (coin + coin)) (getOneValue coin) `returns` ([0, 1, 1, 2], Just 0)
unprovable = getAllFailures ("" ? "a" ? "b") (\text -> head text =:= 'a') `returns` ["", "b"]

-- Search trees

tree :: SearchTree Char
tree = Or (Or (Value 'a') (Fail 0)) (Value 'b')

strategies, drawing, fairness, ofExpression :: Prop
strategies = map ($ tree) [allValuesDFS, allValuesBFS, allValuesIDSwith 1 (+ 1)] -=- ["ab", "ba", "ba"]
drawing = lines (showSearchTree tree) -=- ["?", "├─ ?", "│  ├─ 'a'", "│  └─ !", "└─ 'b'"]
fairness = map (\values -> head (values endless)) [allValuesBFS, allValuesIDS, allValuesDiag] -=- "aaa"
 where endless = Or endless (Value 'a')
ofExpression = searchTreeSize (limitSearchTree 2 (someSearchTree (upFrom 0))) -=- (3, 1, 3)
