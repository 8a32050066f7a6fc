; expect: unsat
(set-logic ALL)
(declare-datatype Lst ((nil) (cons (hd Real) (tl Lst))))
(define-fun-rec app ((xs Lst) (ys Lst)) Lst
  (match xs ((nil ys) ((cons h t) (cons h (app t ys))))))
(define-fun-rec rev ((xs Lst)) Lst
  (match xs ((nil nil) ((cons h t) (app (rev t) (cons h nil))))))
(define-fun-rec sum ((xs Lst)) Real
  (match xs ((nil 0.0) ((cons h t) (+ h (sum t))))))
(assert (not (forall ((xs Lst))
  (= (sum (rev xs)) (sum xs)))))
(check-sat)
