%{ open Syntax %}

%token <float> NUMBER
%token <string> NAME
%token PLUS MINUS STAR SLASH CARET EQUAL OPEN CLOSE NEWLINE STRAY EOF

%left PLUS MINUS
%left STAR SLASH
%nonassoc NEGATE
%right CARET

%start program
%type <Syntax.statement list> program

%%

program:
  | lines EOF { List.rev $1 }
;
lines:
  | { [] }
  | lines NEWLINE { $1 }
  | lines NAME EQUAL expression NEWLINE { Define ($2, $4) :: $1 }
  | lines expression NEWLINE { Print $2 :: $1 }
  | lines error NEWLINE { Malformed { line = (rhs_start_pos 3).Lexing.pos_lnum } :: $1 }
;
expression:
  | NUMBER { Number $1 }
  | NAME { Variable $1 }
  | OPEN expression CLOSE { $2 }
  | MINUS expression %prec NEGATE { Negate $2 }
  | expression PLUS expression { Binary (Add, $1, $3) }
  | expression MINUS expression { Binary (Subtract, $1, $3) }
  | expression STAR expression { Binary (Multiply, $1, $3) }
  | expression SLASH expression { Binary (Divide, $1, $3) }
  | expression CARET expression { Binary (Power, $1, $3) }
;
