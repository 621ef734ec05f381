(* The names of exceptions, and packages whose layout depends on the argument of a functor. *)

let name e = print_endline (Printexc.to_string e)

module Outer = struct
  exception Plain
  module Make (X : sig end) (Y : sig end) = struct exception Made let where () = __FUNCTION__ end
  module Fresh () = struct exception Generated end
  include struct exception Included end
end

module Made = Outer.Make (struct end) (struct end)
module Fresh = Outer.Fresh ()

let () =
  List.iter name [ Outer.Plain; Made.Made; Fresh.Generated; Outer.Included; Queue.Empty; Exit ];
  name (let module M = struct exception Local end in M.Local);
  name (Failure (Made.where ()));
  name (Failure ((fun () -> let inner () = (fun () -> __FUNCTION__) () in inner ()) ()))

module type Counter = sig val next : unit -> int module Inner : sig val name : string end exception Stop of int end
module Carry (X : sig module type S module M : S end) = struct let packed = (module X.M : X.S) end

module Concrete = struct
  let hidden = ref 0
  exception Stop of int
  module Inner = struct let unused = 0 let name = "inner" end
  let next () = incr hidden; !hidden
end

module Carried = Carry (struct module type S = Counter module M = Concrete end)
module Back = (val Carried.packed)

let () =
  let first = Back.next () in
  Printf.printf "%d %d %s %d\n" first (Concrete.next ()) Back.Inner.name
    (try raise (Back.Stop 3) with Concrete.Stop n -> n)

module type Maker = functor (X : Set.OrderedType) -> sig val sort : X.t list -> X.t list end
module Sorter (X : Set.OrderedType) = struct let () = print_string "applied " let sort = List.sort X.compare end

let maker = Sys.opaque_identity (module Sorter : Maker)
module Dynamic = (val maker)
module Ints = Dynamic (Int)

let () =
  let module Strings = Dynamic (String) in
  List.iter print_int (Ints.sort [ 3; 1; 2 ]);
  List.iter print_endline (Strings.sort [ "b"; "a" ])

module rec Early : sig val call : int -> int val delayed : int Lazy.t end = struct
  let call n = if n = 0 then 0 else 1 + Late.call (n - 1)
  let delayed = lazy (print_string "once "; call 4)
  let () = try ignore (call 1) with Undefined_recursive_module (_, line, column) -> Printf.printf "%d:%d\n" line column
end
and Late : sig val call : int -> int val delayed : unit -> int end = struct
  let call = Early.call
  let delayed () = Lazy.force Early.delayed
end
and Strict : sig val answer : int val through : int -> int end = struct let answer = 42 let through = Late.call end

let () = Printf.printf "%d %d %d\n" (Strict.through Strict.answer) (Late.delayed ()) (Lazy.force Early.delayed)

let unreachable () =
  let module M = struct let a, b = raise Exit module N = Sorter (Int) let c () = a + b end in
  M.c ()

let () = try ignore (unreachable ()) with Exit -> print_endline "left"
