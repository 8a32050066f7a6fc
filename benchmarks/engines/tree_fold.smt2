; expect: sat
; The number beside a tree is its key plus that of its left subtree less that of its right, which no clause defines.
(set-logic HORN)
(declare-datatype Tree ((leaf) (node (left Tree) (key Int) (right Tree))))
(declare-fun Worth (Tree Int) Bool)
(assert (Worth leaf 0))
(assert (forall ((l Tree) (r Tree) (k Int) (a Int) (b Int))
  (=> (and (Worth l a) (Worth r b)) (Worth (node l k r) (- (+ k a) b)))))
(assert (forall ((l Tree) (r Tree) (k Int) (n Int) (b Int))
  (=> (and (Worth (node l k r) n) (Worth r b)) (Worth l (- (+ n b) k)))))
(assert (forall ((n Int)) (=> (Worth leaf n) (= n 0))))
(check-sat)
