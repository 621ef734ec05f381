(* RUN: ir -O0 --memory=constant-time --after cells *)
type wide = Wide of string * string * string * string * string * string

let make a b = Wide (a, b, b, b, b, a)
let fifth (Wide (_, _, _, _, x, _)) = x

(* CHECK-LABEL: fun make *)
(* CHECK-NEXT: let [[LAST:.*]] = Wide.more{{.*}}(b, a) *)
(* CHECK-NEXT: let [[MIDDLE:.*]] = Wide.more{{.*}}(b, b, [[LAST]]) *)
(* CHECK-NEXT: Wide(a, b, [[MIDDLE]]) *)
(* CHECK-LABEL: fun fifth *)
(* CHECK-NEXT: let Wide(_, _, [[MIDDLE:.*]]) = *)
(* CHECK-NEXT: let Wide.more{{.*}}(_, _, [[LAST:.*]]) = [[MIDDLE]] *)
(* CHECK-NEXT: let Wide.more{{.*}}(x{{.*}}, _) = [[LAST]] *)
