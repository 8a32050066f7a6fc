; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd (_ BitVec 32)) (tl Lst))))
(define-fun-rec app ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons h t) (cons h (app t ys))))))
(define-fun-rec rev ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (app (rev t) (cons h nil))))))
(define-fun-rec parity ((xs Lst)) (_ BitVec 32)
  (match xs ((nil #x00000000) ((cons h t) (bvxor h (parity t))))))
(assert (not (forall ((xs Lst))
  (= (parity (rev xs)) (parity xs)))))
(check-sat)
