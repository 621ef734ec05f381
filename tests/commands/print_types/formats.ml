(* RUN: check --print-types *)
let integers () = Printf.sprintf "%5d %-*ld %+Ld %#nx %%%!"
(* CHECK: val integers : unit -> int -> int -> int32 -> int64 -> nativeint -> string *)

let others () = Printf.sprintf "%*.*f %c%S%B"
(* CHECK: val others : unit -> int -> int -> float -> char -> string -> bool -> string *)

let printers () = Printf.sprintf "%a%t"
(* CHECK: unit -> (unit -> 'a -> string) -> 'a -> (unit -> string) -> string *)

let boxes () = Format.asprintf "@[<hov %d>%s@ @%%@]@."
(* CHECK: val boxes : unit -> int -> string -> string *)

let scanned text = Scanf.sscanf text "%[^]%%]%_d%r%n" (fun _ -> 0.5) (fun a b c -> (a, b, c))
(* CHECK: val scanned : string -> string * float * int *)

let substituted () = Printf.sprintf "%(%d%)" "<%x>"
(* CHECK: val substituted : unit -> int -> string *)
