type operator = Add | Subtract | Multiply | Divide | Power

type expression =
  | Number of float
  | Variable of string
  | Negate of expression
  | Binary of operator * expression * expression

type statement = Define of string * expression | Print of expression | Malformed of { line : int }
