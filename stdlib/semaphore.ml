module Stock = struct
  type t = { guard : Mutex.t; restocked : Condition.t; mutable permits : int }

  let with_permits permits = { guard = Mutex.create (); restocked = Condition.create (); permits }
  let locked stock action = Mutex.protect stock.guard action

  let restock stock count =
    locked stock (fun () ->
        stock.permits <- count stock.permits;
        Condition.signal stock.restocked)

  let take stock = stock.permits > 0 && (stock.permits <- stock.permits - 1; true)
  let acquire stock = locked stock (fun () -> while not (take stock) do Condition.wait stock.restocked stock.guard done)
  let try_acquire stock = locked stock (fun () -> take stock)
end

module Counting = struct
  include Stock

  let make permits =
    if permits < 0 then invalid_arg "Semaphore.Counting.init: wrong initial value" else with_permits permits

  let release stock =
    restock stock (fun n -> if n = max_int then raise (Sys_error "Semaphore.Counting.release: overflow") else n + 1)

  let get_value stock = locked stock (fun () -> stock.permits)
end

module Binary = struct
  include Stock

  let make is_available = with_permits (if is_available then 1 else 0)
  let release stock = restock stock (fun _ -> 1)
end
