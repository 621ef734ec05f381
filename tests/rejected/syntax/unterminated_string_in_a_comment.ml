(* CHECK: line 3, characters 0-2: *)
(* CHECK: Error: This comment contains an unterminated string literal *)
(* a 12" record *)
