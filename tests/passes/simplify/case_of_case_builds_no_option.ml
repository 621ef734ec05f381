(* RUN: ir --after simplify --only half *)
let half n = match (if n land 1 = 0 then Some (n asr 1) else None) with Some h -> h | None -> n
(* CHECK: fun half *)
(* CHECK-NOT: {{Some|None}} *)
