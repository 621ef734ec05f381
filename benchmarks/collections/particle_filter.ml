(* A bootstrap particle filter on a noisy random walk, in which each particle keeps its whole history and resampling
   deep-copies the survivors. The arguments are the strategy (eager, lazy or single), the particles and the steps. *)

module Cow = Percaml.Cow

type state = { position : float; history : state Cow.t option }

let argument i default = if Array.length Sys.argv > i then Sys.argv.(i) else default
let particles = int_of_string (argument 2 "2048")
let steps = int_of_string (argument 3 "500")

let strategy : Cow.strategy =
  match argument 1 "single" with
  | "eager" -> Eager
  | "lazy" -> Lazy
  | "single" -> Lazy_single_reference
  | other -> invalid_arg ("unknown strategy " ^ other)

let seed = ref 1

let uniform () =
  seed := !seed * 48271 mod 0x7fffffff;
  float !seed /. float 0x7fffffff

let gaussian () =
  let radius = sqrt (-2. *. log (uniform ())) in
  radius *. cos (2. *. Float.pi *. uniform ())

let propagate particle =
  let state = Cow.get particle in
  Cow.set particle { position = (0.9 *. state.position) +. gaussian (); history = Some (Cow.make state) }

let weigh observation particle = exp (-0.5 *. ((observation -. (Cow.get particle).position) ** 2.))

(* Systematic resampling: evenly spaced points on the cumulative weights. *)
let resample population weights total =
  let offset = uniform () and parent = ref 0 and reached = ref weights.(0) in
  Array.init particles (fun i ->
      while !reached < (float i +. offset) *. total /. float particles && !parent < particles - 1 do
        incr parent;
        reached := !reached +. weights.(!parent)
      done;
      Cow.deep_copy_with strategy population.(!parent))

let rec filter step truth likelihood population =
  if step = steps then (likelihood, population)
  else begin
    let truth = (0.9 *. truth) +. gaussian () in
    let observation = truth +. gaussian () in
    Array.iter propagate population;
    let weights = Array.map (weigh observation) population in
    let total = Array.fold_left ( +. ) 0. weights in
    filter (step + 1) truth (likelihood +. log (total /. float particles)) (resample population weights total)
  end

let rec path_sum sum particle =
  match Cow.get particle with
  | { position; history = None } -> sum +. position
  | { position; history = Some earlier } -> path_sum (sum +. position) earlier

let () =
  let start = Array.init particles (fun _ -> Cow.make { position = 0.; history = None }) in
  let likelihood, population = filter 0 0. 0. start in
  Printf.printf "log likelihood %.6f\n" likelihood;
  Printf.printf "mean path sum %.6f\n" (Array.fold_left path_sum 0. population /. float particles)
