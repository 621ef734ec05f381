(* RUN: ir --after borrow --only both *)
let rec double xs = match xs with [] -> [] | x :: rest -> print_int x; (2 * x) :: double rest
let both xs = let first = double xs in (first, double xs)
(* CHECK: double.lent(xs) *)
(* CHECK: double(xs) *)
