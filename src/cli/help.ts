export const HELP = `Prints JSON log lines and JSON documents for people to read.

Usage
  typeprint [flags] [file ...]    a .json file is a document; other input is log lines
  typeprint types ...             writes type descriptors; see typeprint types --help
  typeprint tsc ...               runs tsc, and adds static types to what it emits

Examples
  node app.js | typeprint
  node app.js | typeprint --level warn,db=debug -i req.headers -t SYS:standard
  typeprint app.log
  typeprint state.json --max-depth 2
  typeprint state.json --type src/model.ts#State
  npm ls --json | typeprint --value

Documents
  --value                     read any input as one JSON document
  --type <file#Name>          print it with the names of an exported TypeScript type

Log lines (JSON from most loggers; also behind a prefix, from Docker, or gzipped)
  --lines                     read any input as log lines
  --level <filter>            show only some records, as in warn,db=debug
  -C, --config <file>         pino-pretty's options; default .pino-prettyrc; --no-config

pino-pretty's flags
  -i, --ignore <keys>         leave out keys, as in time,req.id; default pid,hostname
  -I, --include <keys>        show only these keys and the message
  -H, --hideObject            leave out all fields
  -L, --minimumLevel <level>  hide records below a level, by name or pino's number
  -x, --customLevels <list>   pino's custom levels, as in notice:35
  -m, --messageKey <key>      the key of the message
  -a, --timestampKey <key>    the key of the time
  --levelKey <key>            the key of the level
  -o, --messageFormat <text>  the message, as in "{req.method} {msg}"
  -b, --levelLabel <name>     the name of the level in that text; default levelLabel
  -e, --errorProps <keys>     the fields to show of a line that is itself an error
  -t, --translateTime [form]  SYS:standard, SYS:HH:MM:ss, UTC:yyyy-mm-dd, ...
  -l, --levelFirst            put the level before the time
  -X, --customColors <list>   the colours of levels, as in error:magenta
  --no-colorizeObjects        colour only the time and the level
  -f, --crlf                  end lines with CRLF
  --destination <file|fd>     write there; --no-append empties the file first
  -k, --errorLikeObjectKeys  -U, --useOnlyCustomProps  --mkdir  --sync: change nothing

Formatting
  -c, --color, --no-color     also --colorize; the default is colour on a terminal
  -S, --singleLine            the same as --layout line
  --layout <name>             fit, expanded or line
  --notation <name>           typescript or zig
  --width <cells>             default 80
  --indent <count|tab>        default 2
  --redact <keys>             hide these keys or paths, as in password,user.*.pin
  --tags <keys>               the keys that make an object a variant; "" for none
  --sort-keys  --alternatives  --no-stack  --getters <none|own|all>
  --max-depth  --max-items  --max-string  --max-bytes  --max-output <count|Infinity>

  -h, --help  -v, --version

Exit code: 0 done, 1 input that cannot be read, 2 wrong usage.
`;
