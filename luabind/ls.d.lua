---@meta ls
-- The module ls, for the Lua language server. `lslua definitions` prints this file.

---@alias ls.Differentiable ls.Expr|ls.Constraint|ls.Objective
---@alias ls.Exprlike integer|ls.Expr
---@alias ls.Arraylike ls.Array|ls.Matrix|ls.Domain|(ls.Exprlike|ls.Array)[]
---@alias ls.Operand integer|ls.Differentiable|ls.Arraylike
---@alias ls.Condition ls.Constraint|ls.Constraints|(ls.Constraint|ls.Constraints)[]
---@alias ls.Domainlike ls.Domain|integer[]
---@alias ls.Vars ls.Array|ls.Matrix|ls.Expr[]
---@alias ls.Solutionlike ls.Solution|table
---@alias ls.Items integer|any[]|ls.Array|ls.Domain|ls.Constraints
---@alias ls.Score fun(item: any): number
---@alias ls.Test fun(item: any): boolean
---@alias ls.Filter ls.TabuList|fun(x: ls.Expr, value_or_partner: any, delta: integer): boolean
---@alias ls.ListFunction fun(items: integer[], list: integer): integer
---@alias ls.ListMove "relocate"|"remove"|"exchange"|"reverse"|"exchange_tails"|"cross_exchange"

---When things may happen along some lists.
---@class ls.Hours
---@field service? integer[] how long a vehicle stays at each site
---@field earliest? integer[] from when that may begin
---@field latest? integer[] by when it must begin
---@field open? integer|integer[] when each vehicle may leave; by default its depot's `earliest`
---@field close? integer|integer[] by when each must be at its end; by default its depot's `latest`

---@alias ls.Evaluator fun(values: integer[]): integer
---@alias ls.Draw fun(move: ls.Move): boolean?
---@alias ls.Search string|ls.Strategy|fun(walk: ls.Walk)

---@class ls.CustomOptions
---@field min? integer The least degree or cost.
---@field max? integer The greatest.
---@field blame? fun(values: integer[], i: integer): integer The share that falls on element `i`.

---@class ls.Options
---@field time? number|string Seconds, or a string such as "500ms".
---@field iterations? integer Steps of each walk.
---@field stagnation? integer Steps without an improvement.
---@field target? integer|integer[] Goal values that are good enough.
---@field seed? integer
---@field threads? integer
---@field start? ls.Solutionlike A whole or partial solution to start from.
---@field on_improve? fun(result: ls.Result): boolean? Called for each new best. Returning false ends the search.

---@class ls.Result
---@field feasible boolean
---@field violations integer
---@field objective? integer The value of the first goal.
---@field objectives integer[]
---@field stop_reason? "solved"|"optimal"|"infeasible"|"target"|"time"|"iterations"|"stagnation"|"cancelled"|"job_ended"|"no_moves"|"finished"
---@field conflict? string[] With the reason "infeasible": the constraints, pins and domains that cannot hold together.
---@field iterations integer
---@field seconds number
---@field best_iteration integer
---@field best_seconds number
---@field seed integer
---@field solution ls.Solution

---@class ls.Level
---@field objective ls.Objective
---@field guide ls.Objective Its cost falls as the goal improves.
---@field loss ls.Expr The value, negated if it is to be maximized.
---@field maximize boolean
---@field decimals integer

---@class ls.Share
---@field name string
---@field place string
---@field kind string
---@field detail string The values against the limits, as in "has 7, at most 5". It may be empty.
---@field count integer
---@field amount integer
---@field blamed { variable: ls.Expr, value: integer, blame: integer }[]

---@class ls.Fit
---@field kept integer The variables that got a value.
---@field missing integer Those that got none.
---@field dropped string[] A sentence for each value, row or name that has no place in the model.
---@field text string

---@class ls.Change
---@field variable ls.Expr
---@field from integer
---@field to integer
---@field text string

---@class ls.Explanation
---@field text string
---@field violations integer
---@field violated ls.Share[]
---@field goals { value: integer, terms: ls.Share[] }[]

---@class ls
---@field args string[] The script's arguments.
ls = {}

---The values of -p. Call it with a table of defaults, or index it with a key.
---@type table<string, any>|fun(defaults: table<string, any>): table<string, any>
ls.params = {}

---@class ls.TextOptions
---@field encoding? string The code page of a file that is not Unicode, such as "windows-1250".

---@class ls.JSONOptions: ls.TextOptions
---@field null? any What stands for null.

---@class ls.CSVOptions: ls.TextOptions
---@field header? boolean
---@field separator? string
---@field decimal? "."|","
---@field skip? integer Lines to leave out at the top.
---@field footer? integer Lines to leave out at the bottom.
---@field text? boolean|(string|integer)[] Columns that stay text.
---@field missing? (string|number)[] What stands for no value, in every column.

---@class ls.Words
---@field word fun(self: ls.Words, what?: string): string
---@field int fun(self: ls.Words, what?: string, lo?: integer, hi?: integer): integer
---@field number fun(self: ls.Words, what?: string): number
---@field decimal fun(self: ls.Words, what: string, places: integer): integer
---@field peek fun(self: ls.Words): string?
---@field accept fun(self: ls.Words, word: string): boolean
---@field rest fun(self: ls.Words): string?
---@field line fun(self: ls.Words): integer
---@field lines fun(self: ls.Words): fun(): ls.Words?
---@field holds fun(self: ls.Words, count: integer, words_each: integer, what?: string)
---@field finish fun(self: ls.Words)
---@field fail fun(self: ls.Words, message: string, found?: string)

---The text of a file.
---@param path string
---@param options? ls.TextOptions
---@return string
function ls.read_text(path, options) end

---The words of a file, to be read one by one.
---@param path string
---@param options? ls.TextOptions
---@return ls.Words
function ls.read_words(path, options) end

---The value in a JSON file.
---@param path string
---@param options? ls.JSONOptions
---@return any
function ls.read_json(path, options) end

---The rows of a CSV file, and the keys of its columns.
---@param path string
---@param options? ls.CSVOptions
---@return table[]
---@return (string|integer)[]
function ls.read_csv(path, options) end

---The path of a file whose name may differ in case or end in .gz, or nil and the reason.
---@param path string
---@return string?
---@return string?
function ls.find_file(path) end

-- What follows is written by `go test ./luabind -run Definitions -update`.

---A new, empty model. In a search, the model that is to be searched.
---@return ls.Model
function ls.model() end

---An empty tabu list.
---@return ls.TabuList
function ls.tabu_list() end

---A number, a list or a list of rows in whole units of 10^-decimals. It refuses a number that would lose a digit.
---@param values number|table
---@param decimals integer
---@return any
function ls.scale(values, decimals) end

---The domain from `lo` to `hi`.
---@param lo integer
---@param hi integer
---@return ls.Domain
function ls.range(lo, hi) end

---The domain of the listed values, in any order.
---@param list integer[]
---@return ls.Domain
function ls.values(list) end

---The item with the least score, or nil. Only items that `keep` accepts take part.
---@param items ls.Items
---@param score ls.Score
---@param keep? ls.Test
---@return any
function ls.select_min(items, score, keep) end

---The same for the greatest score.
---@param items ls.Items
---@param score ls.Score
---@param keep? ls.Test
---@return any
function ls.select_max(items, score, keep) end

---A random item that `keep` accepts, or nil.
---@param items ls.Items
---@param keep? ls.Test
---@return any
function ls.select_random(items, keep) end

---As `math.random`, but from the model's stream, which the search's seed and thread set.
---@param lo? integer
---@param hi? integer
---@return number
function ls.random(lo, hi) end

---A movable variable with the greatest blame, among `xs` or all of those of `o`.
---@param o ls.Differentiable
---@param xs? ls.Vars
---@param keep? ls.TabuList|ls.Test
---@return ls.Expr?
function ls.most_violated(o, xs, keep) end

---A random movable variable with positive blame.
---@param o ls.Differentiable
---@return ls.Expr?
function ls.random_blamed(o) end

---The movable variables with positive blame.
---@param o ls.Differentiable
---@param into? table
---@return ls.Expr[]
function ls.blamed(o, into) end

---The value of `x` with the least delta, which may be its current one, and that delta.
---@param o ls.Differentiable
---@param x ls.Expr
---@param keep? ls.Filter
---@param aspiration? number
---@return integer?
---@return integer
function ls.best_value(o, x, keep, aspiration) end

---The best change to any variable with positive blame: the variable, its new value and the delta.
---@param o ls.Differentiable
---@param keep? ls.Filter
---@param aspiration? number
---@return ls.Expr?
---@return integer
---@return integer
function ls.best_move(o, keep, aspiration) end

---The same over `xs`, whatever their blame.
---@param o ls.Differentiable
---@param xs ls.Vars
---@param keep? ls.Filter
---@param aspiration? number
---@return ls.Expr?
---@return integer
---@return integer
function ls.best_move_among(o, xs, keep, aspiration) end

---The best partner for `x` among `ys`, and the delta.
---@param o ls.Differentiable
---@param x ls.Expr
---@param ys ls.Vars
---@param keep? ls.Filter
---@param aspiration? number
---@return ls.Expr?
---@return integer
function ls.best_swap(o, x, ys, keep, aspiration) end

---The best swap of any two of `xs` whose values differ, and the delta.
---@param o ls.Differentiable
---@param xs ls.Vars
---@param keep? ls.Filter
---@param aspiration? number
---@return ls.Expr?
---@return ls.Expr
---@return integer
function ls.best_pair(o, xs, keep, aspiration) end

---Searches with no further guidance, on all cores, and leaves the model at the best solution.
---@param m ls.Model
---@param options? ls.Options
---@return ls.Result
function ls.solve(m, options) end

---Runs a function of a walk, a strategy, or a built-in search by its name, and leaves the model at the best solution.
---@param m ls.Model
---@param search ls.Search
---@param options? ls.Options
---@return ls.Result
function ls.search(m, search, options) end

---The walk in progress, or else a new one for a loop at the top level of the script.
---@param m? ls.Model
---@param options? ls.Options
---@return ls.Walk
function ls.walk(m, options) end

---The names of the built-in searches.
---@return string[]
function ls.searches() end

---Simulated annealing over the neighbourhoods, or over those that suit the model if there are none.
---@param ... ls.Neighbourhood
---@return ls.Strategy
function ls.annealing(...) end

---The same for late acceptance.
---@param ... ls.Neighbourhood
---@return ls.Strategy
function ls.late_acceptance(...) end

---The same for tabu search.
---@param ... ls.Neighbourhood
---@return ls.Strategy
function ls.tabu(...) end

---Starts a search afresh after every so many steps, by default ever more.
---@param search ls.Search
---@param steps? integer
---@return ls.Strategy
function ls.restarts(search, steps) end

---Runs a search from the assignment that it finds, in place of its own start.
---@param search ls.Search
---@return ls.Strategy
function ls.from_here(search) end

---Moves that give one of the variables another value.
---@param xs ls.Vars
---@return ls.Neighbourhood
function ls.assign(xs) end

---Moves that exchange the values of two.
---@param xs ls.Vars
---@return ls.Neighbourhood
function ls.swap(xs) end

---Moves that take one value out of the list and put it back elsewhere.
---@param xs ls.Vars
---@return ls.Neighbourhood
function ls.insert(xs) end

---Moves that turn round a stretch of the list.
---@param xs ls.Vars
---@return ls.Neighbourhood
function ls.reverse(xs) end

---Moves that give `count` of the variables random values, and then to each in turn its best.
---@param xs ls.Vars
---@param count integer
---@return ls.Neighbourhood
function ls.ruin_recreate(xs, count) end

---Moves from any of the neighbourhoods, each as often as the others.
---@param ... ls.Neighbourhood
---@return ls.Neighbourhood
function ls.union(...) end

---Moves that consist of one from each neighbourhood.
---@param ... ls.Neighbourhood
---@return ls.Neighbourhood
function ls.compound(...) end

---Moves of your own: `draw` gets an empty move to fill, and returns false if it finds none.
---@param draw ls.Draw
---@return ls.Neighbourhood
function ls.custom_moves(draw) end

---Variables, required constraints and goals; once closed, also an assignment.
---@class ls.Model
local Model = {}

---One variable.
---@param name string
---@param domain ls.Domainlike
---@return ls.Expr
---@overload fun(self: ls.Model, name: string, lo: integer, hi: integer): ls.Expr
function Model:var(name, domain) end

---An array of `n` variables.
---@param name string
---@param n integer
---@param domain ls.Domainlike
---@return ls.Array
---@overload fun(self: ls.Model, name: string, n: integer, lo: integer, hi: integer): ls.Array
function Model:int(name, n, domain) end

---An array with one variable for each domain.
---@param name string
---@param domains ls.Domainlike[]
---@return ls.Array
function Model:int_each(name, domains) end

---An array of `n` variables that are 0 or 1.
---@param name string
---@param n integer
---@return ls.Array
function Model:bool(name, n) end

---A matrix of variables.
---@param name string
---@param rows integer
---@param columns integer
---@param domain ls.Domainlike
---@return ls.Matrix
---@overload fun(self: ls.Model, name: string, rows: integer, columns: integer, lo: integer, hi: integer): ls.Matrix
function Model:matrix(name, rows, columns, domain) end

---A parameter: a value, such as a weight, that a search sets but no move changes.
---@param name string
---@param domain ls.Domainlike
---@return ls.Expr
---@overload fun(self: ls.Model, name: string, lo: integer, hi: integer): ls.Expr
function Model:param(name, domain) end

---An array of `n` parameters.
---@param name string
---@param n integer
---@param domain ls.Domainlike
---@return ls.Array
---@overload fun(self: ls.Model, name: string, n: integer, lo: integer, hi: integer): ls.Array
function Model:params(name, n, domain) end

---A constant as an expression.
---@param v integer
---@return ls.Expr
function Model:const(v) end

---A matrix of constants, such as distances for `element`.
---@param rows integer[][]
---@return ls.Matrix
function Model:const_matrix(rows) end

---An array of numbers and expressions. A list or an array adds all of its own.
---@param ... ls.Operand
---@return ls.Array
function Model:array(...) end

---The array of `element(1)` to `element(n)`.
---@param n integer
---@param element fun(i: integer): ls.Exprlike
---@return ls.Array
function Model:array_of(n, element) end

---A list of constraints, to be posted, combined or counted.
---@param ... ls.Condition
---@return ls.Constraints
function Model:constraints(...) end

---The list of `element(1)` to `element(n)`.
---@param n integer
---@param element fun(i: integer): ls.Condition
---@return ls.Constraints
function Model:constraints_of(n, element) end

---`then_` while the constraint holds, and else `otherwise`.
---@param condition ls.Condition
---@param then_ ls.Operand
---@param otherwise ls.Operand
---@return ls.Expr
function Model:if_(condition, then_, otherwise) end

---The sum of objectives, constraints and expressions.
---@param ... ls.Operand
---@return ls.Objective
function Model:objective(...) end

---An empty system, whose degree is the sum of its constraints' degrees.
---@return ls.System
function Model:system() end

---An empty system that counts its false constraints, each by its weight.
---@return ls.System
function Model:satisfaction_system() end

---Adds constraints that a feasible solution satisfies, and returns the system of all such.
---@param ... ls.Condition
---@return ls.System
function Model:require(...) end

---Adds a goal, which counts only where those before it are equal.
---@param objective ls.Operand
---@return ls.Goal
function Model:minimize(objective) end

---The same for a value that should be high.
---@param objective ls.Operand
---@return ls.Goal
function Model:maximize(objective) end

---Some lists, of which exactly one has each item.
---@param name string
---@param lists integer
---@param items ls.Domainlike
---@return ls.Lists
---@overload fun(self: ls.Model, name: string, lists: integer, lo: integer, hi: integer): ls.Lists
function Model:partition(name, lists, items) end

---Some lists, of which at most one has each item.
---@param name string
---@param lists integer
---@param items ls.Domainlike
---@return ls.Lists
---@overload fun(self: ls.Model, name: string, lists: integer, lo: integer, hi: integer): ls.Lists
function Model:optional_partition(name, lists, items) end

---One list that has all the items.
---@param name string
---@param items ls.Domainlike
---@return ls.Lists
---@overload fun(self: ls.Model, name: string, lo: integer, hi: integer): ls.Lists
function Model:ordering(name, items) end

---The distances or times of a square table.
---@param table integer[][]
---@return ls.Distances
function Model:distances(table) end

---The straight distances between points, times a scale. Many points take no table.
---@param x number[]
---@param y number[]
---@param scale? number
---@param rounding? "nearest"|"down"|"up"
---@return ls.Distances
function Model:euclidean(x, y, scale, rounding) end

---Compiles the model. From here on its objects answer, and its variables, requirements and goals are fixed.
---@return ls.Model
function Model:close() end

---The system of all required constraints.
---@return ls.System
function Model:required() end

---The degree of the required constraints without their dynamic and zero weights: 0 exactly when feasible.
---@return integer
function Model:violations() end

---The objectives, the most important first.
---@return ls.Level[]
function Model:goals() end

---The current value of a goal, by default the first.
---@param level? integer
---@return integer
function Model:goal_value(level) end

---All decision variables, in the order of their declaration.
---@return ls.Array
function Model:variables() end

---The variable, array, matrix or lists that was declared under a name.
---@param name string
---@return any
function Model:named(name) end

---The names of all declarations.
---@return string[]
function Model:names() end

---Gives each variable its value in one move.
---@param xs ls.Vars
---@param values integer[]
function Model:assign(xs, values) end

---Gives random values to the movable variables among `xs`, by default all.
---@param xs? ls.Vars
function Model:randomize(xs) end

---Gives the variables random values that all differ, and tells whether there are such.
---@param xs ls.Vars
---@return boolean
function Model:permute(xs) end

---Parameters for a search's own use, such as weights. Make them inside the search function.
---@param n integer
---@param domain ls.Domainlike
---@return ls.Array
---@overload fun(self: ls.Model, n: integer, lo: integer, hi: integer): ls.Array
function Model:new_parameters(n, domain) end

---Restarts the random stream that breaks ties.
---@param seed integer
function Model:seed(seed) end

---Verifies every later move from scratch, and raises an error that names the first object that is wrong.
function Model:check() end

---What is violated, who is to blame, and what the goals consist of. It prints as text.
---@param solution? ls.Solutionlike
---@param most? integer
---@return ls.Explanation
function Model:explain(solution, most) end

---The current assignment. Saving into an earlier solution costs only the moves since.
---@param into? ls.Solution
---@return ls.Solution
function Model:save(into) end

---Gives the variables their values from a solution. Pinned ones, and those that it lacks, keep theirs.
---@param solution ls.Solutionlike
function Model:restore(solution) end

---A whole or partial solution, from a table whose keys are names, variables, arrays or matrices.
---@param values? table
---@return ls.Solution
function Model:solution(values) end

---Closes the model, and returns what still fits of an earlier plan, matched by name and key, and what was dropped.
---@param plan ls.Solutionlike
---@return ls.Solution
---@return ls.Fit
function Model:adapt(plan) end

---The variables that have different values in two plans, of this model or of others.
---@param from ls.Solutionlike
---@param to ls.Solutionlike
---@return ls.Change[]
function Model:changes(from, to) end

---An integer expression, such as a variable.
---@class ls.Expr
---@operator add(ls.Operand): ls.Expr
---@operator sub(ls.Operand): ls.Expr
---@operator mul(ls.Exprlike): ls.Expr
---@operator mul(ls.Constraint): ls.Constraint
---@operator div(ls.Exprlike): ls.Expr
---@operator mod(ls.Exprlike): ls.Expr
---@operator pow(integer): ls.Expr
---@operator unm: ls.Expr
local Expr = {}

---The constraint `x == other`.
---@param other ls.Operand
---@return ls.Constraint
function Expr:eq(other) end

---The constraint `x ~= other`.
---@param other ls.Operand
---@return ls.Constraint
function Expr:ne(other) end

---The constraint `x <= other`.
---@param other ls.Operand
---@return ls.Constraint
function Expr:le(other) end

---The constraint `x < other`.
---@param other ls.Operand
---@return ls.Constraint
function Expr:lt(other) end

---The constraint `x >= other`.
---@param other ls.Operand
---@return ls.Constraint
function Expr:ge(other) end

---The constraint `x > other`.
---@param other ls.Operand
---@return ls.Constraint
function Expr:gt(other) end

---The constraint `least <= x <= most`.
---@param least ls.Operand
---@param most ls.Operand
---@return ls.Constraint
function Expr:between(least, most) end

---`x + other`.
---@param other ls.Operand
---@return ls.Expr
function Expr:add(other) end

---`x - other`.
---@param other ls.Operand
---@return ls.Expr
function Expr:sub(other) end

---`x * other`.
---@param other ls.Operand
---@return ls.Expr
function Expr:mul(other) end

---`x / other`, truncated towards zero.
---@param other ls.Operand
---@return ls.Expr
function Expr:div(other) end

---`x % other`, which has the sign of `x`, unlike Lua's on numbers.
---@param other ls.Operand
---@return ls.Expr
function Expr:mod(other) end

---`x ^ exponent`, for a constant that is not negative.
---@param exponent integer
---@return ls.Expr
function Expr:pow(exponent) end

---`-x`.
---@return ls.Expr
function Expr:neg() end

---The absolute value.
---@return ls.Expr
function Expr:abs() end

---The least of `x` and the others.
---@param ... ls.Operand
---@return ls.Expr
function Expr:min(...) end

---The greatest of `x` and the others.
---@param ... ls.Operand
---@return ls.Expr
function Expr:max(...) end

---Gives a variable or a parameter a value.
---@param v integer
function Expr:set(v) end

---Exchanges the values of two variables.
---@param y ls.Expr
function Expr:swap(y) end

---The values that a variable may take.
---@return ls.Domain
function Expr:domain() end

---Whether the domain and any pin allow the value.
---@param v integer
---@return boolean
function Expr:allows(v) end

---Whether two variables allow each other's values.
---@param y ls.Expr
---@return boolean
function Expr:can_swap(y) end

---Whether a search may move it: it is no parameter, is not pinned and has a choice of values.
---@return boolean
function Expr:movable() end

---Fixes a variable at a value, by default its current one.
---@param v? integer
function Expr:pin(v) end

---Lets a variable move again.
function Expr:unpin() end

---Whether it is pinned.
---@return boolean
function Expr:pinned() end

---A variable's name, such as `queen[3]`.
---@return string
function Expr:name() end

---A variable's number in its model, from 1 in the order of declaration.
---@return integer
function Expr:index() end

---The current value. A constraint's is its degree.
---@return integer
function Expr:value() end

---The share of the degree or the cost that falls on a variable.
---@param x ls.Expr
---@return integer
function Expr:blame(x) end

---The decision variables that it uses.
---@return ls.Array
function Expr:variables() end

---The change in value, degree or cost if `x` took `v`; `math.huge` if it cannot.
---@param x ls.Expr
---@param v integer
---@return integer
function Expr:assign_delta(x, v) end

---The change if `x` and `y` exchanged values.
---@param x ls.Expr
---@param y ls.Expr
---@return integer
function Expr:swap_delta(x, y) end

---The change if each variable took its value.
---@param xs ls.Vars
---@param values integer[]
---@return integer
function Expr:multi_delta(xs, values) end

---The delta of each value of `x`, in the order of its domain.
---@param x ls.Expr
---@param into? table
---@return integer[]
function Expr:assign_deltas(x, into) end

---The delta of swapping `x` with each of `ys`.
---@param x ls.Expr
---@param ys ls.Vars
---@param into? table
---@return integer[]
function Expr:swap_deltas(x, ys, into) end

---Something true or false, with a degree of violation.
---@class ls.Constraint
---@operator mul(ls.Exprlike): ls.Constraint
---@operator add(ls.Operand): ls.Objective
---@operator sub(ls.Operand): ls.Objective
---@operator unm: ls.Objective
---@operator len: integer
local Constraint = {}

---The same constraint under a name, for explanations and profiles.
---@param name string
---@return ls.Constraint
function Constraint:named(name) end

---Multiplies the degree, as does `weight * c`. The truth stays as it is.
---@param weight ls.Operand
---@return ls.Constraint
function Constraint:weight(weight) end

---Caps the degree at 1.
---@return ls.Constraint
function Constraint:satisfaction() end

---Holds if all do. Its degree is the sum of theirs.
---@param ... ls.Condition
---@return ls.Constraint
function Constraint:and_(...) end

---Holds if one does. Its degree is the least of theirs.
---@param ... ls.Condition
---@return ls.Constraint
function Constraint:or_(...) end

---Holds if the constraint does not.
---@return ls.Constraint
function Constraint:not_() end

---Holds if the constraint does not, or the conclusion does.
---@param conclusion ls.Condition
---@return ls.Constraint
function Constraint:implies(conclusion) end

---The expression that is 1 while the constraint holds, and else 0.
---@return ls.Expr
function Constraint:truth() end

---The degree as an expression.
---@return ls.Expr
function Constraint:violations_expr() end

---The current degree of violation.
---@return integer
function Constraint:violations() end

---Whether it is true, whatever its weights.
---@return boolean
function Constraint:holds() end

---The number of constraints in a system or a conjunction, and 1 for any other.
---@return integer
function Constraint:len() end

---The `i`-th of them, with the weight that it was posted with.
---@param i integer
---@return ls.Constraint
function Constraint:constraint(i) end

---The name of the `i`-th, which may be empty, and the place that posted it.
---@param i integer
---@return string
---@return string
function Constraint:label(i) end

---The indexes of those that are false, in no set order.
---@param into? table
---@return integer[]
function Constraint:violated(into) end

---The index of a random false one, in constant time, or nil.
---@return integer?
function Constraint:random_violated() end

---The current cost, which guides a search: the lower, the better.
---@return integer
function Constraint:cost() end

---The current value. A constraint's is its degree.
---@return integer
function Constraint:value() end

---The share of the degree or the cost that falls on a variable.
---@param x ls.Expr
---@return integer
function Constraint:blame(x) end

---The decision variables that it uses.
---@return ls.Array
function Constraint:variables() end

---The change in value, degree or cost if `x` took `v`; `math.huge` if it cannot.
---@param x ls.Expr
---@param v integer
---@return integer
function Constraint:assign_delta(x, v) end

---The change if `x` and `y` exchanged values.
---@param x ls.Expr
---@param y ls.Expr
---@return integer
function Constraint:swap_delta(x, y) end

---The change if each variable took its value.
---@param xs ls.Vars
---@param values integer[]
---@return integer
function Constraint:multi_delta(xs, values) end

---The delta of each value of `x`, in the order of its domain.
---@param x ls.Expr
---@param into? table
---@return integer[]
function Constraint:assign_deltas(x, into) end

---The delta of swapping `x` with each of `ys`.
---@param x ls.Expr
---@param ys ls.Vars
---@param into? table
---@return integer[]
function Constraint:swap_deltas(x, ys, into) end

---A constraint to which others are posted.
---@class ls.System: ls.Constraint
local System = {}

---Adds constraints, until the system is first used.
---@param ... ls.Condition
---@return ls.System
function System:post(...) end

---Adds constraints, each with the weight.
---@param weight ls.Operand
---@param ... ls.Condition
---@return ls.System
function System:post_weighted(weight, ...) end

---A value to report, and a cost that guides the search.
---@class ls.Objective
---@operator add(ls.Operand): ls.Objective
---@operator sub(ls.Operand): ls.Objective
---@operator mul(ls.Operand): ls.Objective
---@operator unm: ls.Objective
local Objective = {}

---The same objective under a name, for explanations and profiles.
---@param name string
---@return ls.Objective
function Objective:named(name) end

---`o + other`, in value and in cost.
---@param other ls.Operand
---@return ls.Objective
function Objective:add(other) end

---`o - other`.
---@param other ls.Operand
---@return ls.Objective
function Objective:sub(other) end

---`o * other`.
---@param other ls.Operand
---@return ls.Objective
function Objective:mul(other) end

---`-o`.
---@return ls.Objective
function Objective:neg() end

---The least of `o` and the others.
---@param ... ls.Operand
---@return ls.Objective
function Objective:min(...) end

---The greatest of `o` and the others.
---@param ... ls.Operand
---@return ls.Objective
function Objective:max(...) end

---The value as an expression.
---@return ls.Expr
function Objective:value_expr() end

---The cost as an expression.
---@return ls.Expr
function Objective:cost_expr() end

---The current cost, which guides a search: the lower, the better.
---@return integer
function Objective:cost() end

---The current value. A constraint's is its degree.
---@return integer
function Objective:value() end

---The share of the degree or the cost that falls on a variable.
---@param x ls.Expr
---@return integer
function Objective:blame(x) end

---The decision variables that it uses.
---@return ls.Array
function Objective:variables() end

---The change in value, degree or cost if `x` took `v`; `math.huge` if it cannot.
---@param x ls.Expr
---@param v integer
---@return integer
function Objective:assign_delta(x, v) end

---The change if `x` and `y` exchanged values.
---@param x ls.Expr
---@param y ls.Expr
---@return integer
function Objective:swap_delta(x, y) end

---The change if each variable took its value.
---@param xs ls.Vars
---@param values integer[]
---@return integer
function Objective:multi_delta(xs, values) end

---The delta of each value of `x`, in the order of its domain.
---@param x ls.Expr
---@param into? table
---@return integer[]
function Objective:assign_deltas(x, into) end

---The delta of swapping `x` with each of `ys`.
---@param x ls.Expr
---@param ys ls.Vars
---@param into? table
---@return integer[]
function Objective:swap_deltas(x, ys, into) end

---A list of expressions.
---@class ls.Array
---@field [integer] ls.Expr
---@operator len: integer
local Array = {}

---The number of elements, also written `#a`.
---@return integer
function Array:len() end

---`a[i]`.
---@param i integer
---@return ls.Expr
function Array:at(i) end

---The elements from `first` to `last`, both included.
---@param first integer
---@param last integer
---@return ls.Array
function Array:slice(first, last) end

---The elements at a list of indexes, in its order.
---@param indexes integer[]
---@return ls.Array
function Array:pick(indexes) end

---The elements as a matrix, row by row.
---@param rows integer
---@param columns integer
---@return ls.Matrix
function Array:reshape(rows, columns) end

---The array of `f(i, a[i])`.
---@param f fun(i: integer, e: ls.Expr): ls.Exprlike
---@return ls.Array
function Array:map(f) end

---The array of `a[i] + step * i`.
---@param step integer
---@return ls.Array
function Array:plus_index(step) end

---The element at an index that is an expression.
---@param index ls.Operand
---@return ls.Expr
function Array:element(index) end

---The sum of the elements.
---@return ls.Expr
function Array:sum() end

---The sum of `coefs[i] * a[i]`.
---@param coefs integer[]
---@return ls.Expr
function Array:weighted_sum(coefs) end

---The least element.
---@return ls.Expr
function Array:min() end

---The greatest element.
---@return ls.Expr
function Array:max() end

---The constraints `a[i] == other`, or `a[i] == other[i]` for a list.
---@param other ls.Operand
---@return ls.Constraints
function Array:eq(other) end

---The same for `~=`.
---@param other ls.Operand
---@return ls.Constraints
function Array:ne(other) end

---The same for `<=`.
---@param other ls.Operand
---@return ls.Constraints
function Array:le(other) end

---The same for `<`.
---@param other ls.Operand
---@return ls.Constraints
function Array:lt(other) end

---The same for `>=`.
---@param other ls.Operand
---@return ls.Constraints
function Array:ge(other) end

---The same for `>`.
---@param other ls.Operand
---@return ls.Constraints
function Array:gt(other) end

---The constraints `least <= a[i] <= most`. Each limit is a list, or one for all.
---@param least ls.Operand
---@param most ls.Operand
---@return ls.Constraints
function Array:between(least, most) end

---Holds if no two elements are equal.
---@return ls.Constraint
function Array:all_different() end

---Holds if each of the values is taken.
---@param values ls.Domainlike
---@return ls.Constraint
---@overload fun(self: ls.Array, lo: integer, hi: integer): ls.Constraint
function Array:all_present(values) end

---Puts item `i` into bin `a[i]`, and holds if none is loaded past its capacity.
---@param weights integer[]
---@param bins ls.Domainlike
---@param capacities integer[]
---@return ls.Constraint
---@overload fun(self: ls.Array, weights: integer[], lo: integer, hi: integer, capacities: integer[]): ls.Constraint
function Array:knapsack(weights, bins, capacities) end

---The number of different values, to be minimized.
---@return ls.Objective
function Array:min_nb_distinct() end

---The same, where each element costs the weight of its value.
---@param values ls.Domainlike
---@param weights ls.Operand
---@return ls.Objective
---@overload fun(self: ls.Array, lo: integer, hi: integer, weights: ls.Operand): ls.Objective
function Array:min_nb_distinct_weighted(values, weights) end

---The number of different values, to be maximized.
---@return ls.Objective
function Array:max_nb_distinct() end

---The same, where each missing value costs its weight.
---@param values ls.Domainlike
---@param weights ls.Operand
---@return ls.Objective
---@overload fun(self: ls.Array, lo: integer, hi: integer, weights: ls.Operand): ls.Objective
function Array:max_nb_distinct_weighted(values, weights) end

---The sum of `costs[i]` where `a[i]` is 1.
---@param costs integer[]
---@return ls.Objective
function Array:cond_sum(costs) end

---The cost of serving each client `i` from its cheapest open site `j`, at `costs[i][j]`.
---@param costs integer[][]
---@return ls.Objective
function Array:min_assignment(costs) end

---How many elements equal the value, which may be an expression.
---@param value ls.Operand
---@return ls.Expr
function Array:count(value) end

---How many elements have one of the values.
---@param values ls.Domainlike
---@return ls.Expr
---@overload fun(self: ls.Array, lo: integer, hi: integer): ls.Expr
function Array:count_in(values) end

---The number of different values, as an expression.
---@return ls.Expr
function Array:n_value() end

---Holds if `least` to `most` elements have one of the values.
---@param values ls.Domainlike
---@param least integer
---@param most integer
---@return ls.Constraint
---@overload fun(self: ls.Array, lo: integer, hi: integer, least: integer, most: integer): ls.Constraint
function Array:count_between(values, least, most) end

---Holds if `least[k]` to `most[k]` elements take each `values[k]`.
---@param values integer[]
---@param least integer[]
---@param most integer[]
---@return ls.Constraint
function Array:global_cardinality(values, least, most) end

---The same, where each one too few of `values[k]` costs `under[k]`, and each one too many `over[k]`.
---@param values integer[]
---@param least integer[]
---@param most integer[]
---@param under integer[]
---@param over integer[]
---@return ls.Constraint
function Array:priced_cardinality(values, least, most, under, over) end

---Holds if no two elements are equal, but for the values in `except`.
---@param except ls.Domainlike
---@return ls.Constraint
---@overload fun(self: ls.Array, lo: integer, hi: integer): ls.Constraint
function Array:all_different_except(except) end

---Holds if `least` to `most` of any `window` elements in a row have one of the values.
---@param values ls.Domainlike
---@param window integer
---@param least integer
---@param most integer
---@return ls.Constraint
---@overload fun(self: ls.Array, lo: integer, hi: integer, window: integer, least: integer, most: integer): ls.Constraint
function Array:sequence(values, window, least, most) end

---Holds if each unbroken run of elements with one of the values is `least` to `most` long.
---@param values ls.Domainlike
---@param least integer
---@param most integer
---@return ls.Constraint
---@overload fun(self: ls.Array, lo: integer, hi: integer, least: integer, most: integer): ls.Constraint
function Array:runs(values, least, most) end

---`runs`, where a run at either end of the array may be shorter.
---@param values ls.Domainlike
---@param least integer
---@param most integer
---@return ls.Constraint
---@overload fun(self: ls.Array, lo: integer, hi: integer, least: integer, most: integer): ls.Constraint
function Array:open_runs(values, least, most) end

---The load of each bin, with item `i` in bin `a[i]`.
---@param weights integer[]
---@param bins ls.Domainlike
---@return ls.Array
---@overload fun(self: ls.Array, weights: integer[], lo: integer, hi: integer): ls.Array
function Array:loads(weights, bins) end

---The same, where item `i` weighs `weights[i][k]` in the `k`-th bin.
---@param weights integer[][]
---@param bins ls.Domainlike
---@return ls.Array
---@overload fun(self: ls.Array, weights: integer[][], lo: integer, hi: integer): ls.Array
function Array:loads_by_bin(weights, bins) end

---`knapsack`, where item `i` weighs `weights[i][k]` in the `k`-th bin.
---@param weights integer[][]
---@param bins ls.Domainlike
---@param capacities integer[]
---@return ls.Constraint
---@overload fun(self: ls.Array, weights: integer[][], lo: integer, hi: integer, capacities: integer[]): ls.Constraint
function Array:knapsack_by_bin(weights, bins, capacities) end

---`knapsack` with capacities that may be expressions: a list, or one for all.
---@param weights integer[]
---@param bins ls.Domainlike
---@param capacities ls.Operand
---@return ls.Constraint
---@overload fun(self: ls.Array, weights: integer[], lo: integer, hi: integer, capacities: ls.Operand): ls.Constraint
function Array:bin_packing(weights, bins, capacities) end

---Holds if each bin's load equals its entry in `loads`.
---@param weights integer[]
---@param bins ls.Domainlike
---@param loads ls.Operand
---@return ls.Constraint
---@overload fun(self: ls.Array, weights: integer[], lo: integer, hi: integer, loads: ls.Operand): ls.Constraint
function Array:bin_packing_loads(weights, bins, loads) end

---Holds if the values are one of the rows.
---@param rows integer[][]
---@return ls.Constraint
function Array:table(rows) end

---Holds if an automaton accepts the values. Each transition is `{from, symbol, to}`.
---@param start integer
---@param accepting integer[]
---@param transitions integer[][]
---@return ls.Constraint
function Array:regular(start, accepting, transitions) end

---Holds if `a[i] == j` exactly when `other[j] == i`. `first`, by default 1, is the value that names the first element.
---@param other ls.Arraylike
---@param first? integer
---@return ls.Constraint
function Array:inverse(other, first) end

---Holds if going from each `i` to `a[i]` is one tour of them all.
---@param first? integer
---@return ls.Constraint
function Array:circuit(first) end

---`circuit`, where `a[i] == i` leaves `i` out of the tour.
---@param first? integer
---@return ls.Constraint
function Array:subcircuit(first) end

---Starts task `i` at `a[i]`, and holds if the running tasks never demand more than the capacity.
---@param durations ls.Operand
---@param demands ls.Operand
---@param capacity ls.Operand
---@return ls.Constraint
function Array:cumulative(durations, demands, capacity) end

---Starts task `i` at `a[i]`, and holds if no two run at once.
---@param durations ls.Operand
---@return ls.Constraint
function Array:disjunctive(durations) end

---Puts rectangle `i` at `a[i]`, `y[i]`, and holds if no two overlap.
---@param y ls.Arraylike
---@param widths ls.Operand
---@param heights ls.Operand
---@return ls.Constraint
function Array:no_overlap_2d(y, widths, heights) end

---Holds if the array comes before `other` in dictionary order.
---@param other ls.Operand
---@return ls.Constraint
function Array:lex_less(other) end

---`lex_less` that also holds for equal lists.
---@param other ls.Operand
---@return ls.Constraint
function Array:lex_less_eq(other) end

---Holds if no element is less than the one before.
---@return ls.Constraint
function Array:increasing() end

---Holds if each element exceeds the one before.
---@return ls.Constraint
function Array:strictly_increasing() end

---The array of `a[i]` where `conditions[i]` holds, and 0 elsewhere. On durations it makes tasks optional.
---@param conditions ls.Constraints
---@return ls.Array
function Array:when(conditions) end

---Starts task `i` at `a[i]` on `machines[i]`, and holds if no two run at once on one machine.
---@param durations ls.Operand
---@param machines ls.Arraylike
---@return ls.Constraint
function Array:disjunctive_on(durations, machines) end

---`disjunctive`, with at least `setups[families[i]][families[j]]` between task `i` and any later task `j`.
---@param durations ls.Operand
---@param families integer[]
---@param setups integer[][]
---@return ls.Constraint
function Array:disjunctive_with_setups(durations, families, setups) end

---Starts task `i` at `a[i]`, and holds if none runs in one of the periods, each `{from, to}`.
---@param durations ls.Operand
---@param periods integer[][]
---@return ls.Constraint
function Array:outside(durations, periods) end

---A constraint of your own: from the elements' values, `degree` returns 0 if it holds, and else how far it is from that. It is also called with values that break a required constraint, such as `all_different`.
---@param name string
---@param degree ls.Evaluator
---@param options? ls.CustomOptions
---@return ls.Constraint
function Array:custom_constraint(name, degree, options) end

---An objective of your own: from the elements' values, `cost` returns a whole number.
---@param name string
---@param cost ls.Evaluator
---@param options? ls.CustomOptions
---@return ls.Objective
function Array:custom_objective(name, cost, options) end

---Gives each variable of a declared array a key, for explanations and files, and for matching an earlier plan.
---@param keys string[]|integer[]
---@return ls.Array
function Array:keyed(keys) end

---Calls the value `first` and those after it by the keys, by which a later model also matches them.
---@param first integer
---@param keys string[]|integer[]
---@return ls.Array
function Array:keyed_values(first, keys) end

---Counts the elements that differ from an earlier plan, among those that it has a value for. Without one it is 0.
---@param plan? ls.Solutionlike
---@return ls.Objective
function Array:changes(plan) end

---The current values: a list, or for a matrix a list of rows.
---@param into? table
---@return table
function Array:values(into) end

---Gives each variable its value in one move, row by row.
---@param values integer[]
function Array:set(values) end

---Gives every variable that is not pinned the same value.
---@param v integer
function Array:fill(v) end

---Gives each movable variable a random value.
function Array:randomize() end

---Gives the variables random values that all differ, and tells whether there are such.
---@return boolean
function Array:permute() end

---A table of expressions.
---@class ls.Matrix
---@field [integer] ls.Array
---@operator len: integer
local Matrix = {}

---The number of rows, also written `#x`.
---@return integer
function Matrix:rows() end

---The number of columns.
---@return integer
function Matrix:columns() end

---`x[row][column]`.
---@param row integer
---@param column integer
---@return ls.Expr
function Matrix:at(row, column) end

---`x[row]`.
---@param row integer
---@return ls.Array
function Matrix:row(row) end

---One column.
---@param column integer
---@return ls.Array
function Matrix:column(column) end

---All cells, row by row.
---@return ls.Array
function Matrix:flat() end

---The cell at a row and a column that are expressions.
---@param row ls.Operand
---@param column ls.Operand
---@return ls.Expr
function Matrix:element(row, column) end

---Gives keys to the rows, the columns or both, for explanations and files, and for matching an earlier plan.
---@param rows? string[]|integer[]
---@param columns? string[]|integer[]
---@return ls.Matrix
function Matrix:keyed(rows, columns) end

---Calls the value `first` and those after it by the keys, by which a later model also matches them.
---@param first integer
---@param keys string[]|integer[]
---@return ls.Matrix
function Matrix:keyed_values(first, keys) end

---Counts the elements that differ from an earlier plan, among those that it has a value for. Without one it is 0.
---@param plan? ls.Solutionlike
---@return ls.Objective
function Matrix:changes(plan) end

---The current values: a list, or for a matrix a list of rows.
---@param into? table
---@return table
function Matrix:values(into) end

---Gives each variable its value in one move, row by row.
---@param values integer[]
function Matrix:set(values) end

---Gives every variable that is not pinned the same value.
---@param v integer
function Matrix:fill(v) end

---Gives each movable variable a random value.
function Matrix:randomize() end

---Gives the variables random values that all differ, and tells whether there are such.
---@return boolean
function Matrix:permute() end

---A list of constraints.
---@class ls.Constraints
---@field [integer] ls.Constraint
---@operator len: integer
local Constraints = {}

---The number of constraints, also written `#cs`.
---@return integer
function Constraints:len() end

---`cs[i]`.
---@param i integer
---@return ls.Constraint
function Constraints:at(i) end

---Gives a name to each that has none.
---@param name string
---@return ls.Constraints
function Constraints:named(name) end

---Holds if all do.
---@return ls.Constraint
function Constraints:and_() end

---Holds if one does.
---@return ls.Constraint
function Constraints:or_() end

---Holds if `k` of them do. The bound may be an expression.
---@param k ls.Operand
---@return ls.Constraint
function Constraints:exactly(k) end

---Holds if no more than `k` do.
---@param k ls.Operand
---@return ls.Constraint
function Constraints:at_most(k) end

---Holds if `k` or more do.
---@param k ls.Operand
---@return ls.Constraint
function Constraints:at_least(k) end

---The array of their truths, each 1 or 0.
---@return ls.Array
function Constraints:truths() end

---One level of a model's objective.
---@class ls.Goal
local Goal = {}

---Says that the value counts units of 10^-n, so that reports place the decimal point.
---@param n integer
---@return ls.Goal
function Goal:decimals(n) end

---A set of whole numbers; `d[i]` is the `i`-th least.
---@class ls.Domain
---@field [integer] integer
---@operator len: integer
local Domain = {}

---The least value.
---@return integer
function Domain:min() end

---The greatest value.
---@return integer
function Domain:max() end

---The number of values, also written `#d`.
---@return integer
function Domain:size() end

---Whether `v` is in the domain.
---@param v integer
---@return boolean
function Domain:contains(v) end

---The `i` for which `d[i]` is `v`, or nil.
---@param v integer
---@return integer?
function Domain:index(v) end

---The values in rising order.
---@return integer[]
function Domain:values() end

---Saved values of some or all of a model's variables.
---@class ls.Solution
local Solution = {}

---The value of a variable, an expression or an objective, or a constraint's degree; nil if the solution lacks a variable.
---@param x ls.Expr|ls.Constraint|ls.Objective
---@return integer?
function Solution:value(x) end

---Whether the solution has all the variables of the constraint, and makes it true.
---@param c ls.Constraint
---@return boolean
function Solution:holds(c) end

---The values of some variables, or of a declaration, in its shape. Without `xs`, a table of all by name.
---@param xs? string|ls.Vars|ls.Lists
---@return any
function Solution:values(xs) end

---Gives a variable its value in the solution.
---@param x ls.Expr
---@param v integer
function Solution:set(x, v) end

---A copy.
---@return ls.Solution
function Solution:clone() end

---Forbidden values that expire by the list's own clock. Selectors take it as a filter.
---@class ls.TabuList
local TabuList = {}

---Gives `x` a value, forbids its old one as `forbid` does, and ticks.
---@param x ls.Expr
---@param v integer
---@param tenure integer
function TabuList:set(x, v, tenure) end

---Swaps two variables, forbids their old values, and ticks.
---@param x ls.Expr
---@param y ls.Expr
---@param tenure integer
function TabuList:swap(x, y, tenure) end

---Forbids `x` to take `v`, or any value if that is nil, until the clock has ticked `tenure` times.
---@param x ls.Expr
---@param v integer|nil
---@param tenure integer
function TabuList:forbid(x, v, tenure) end

---Whether `v` is forbidden to `x`; without `v`, whether `x` is forbidden as a whole.
---@param x ls.Expr
---@param v? integer
---@return boolean
function TabuList:forbids(x, v) end

---Advances the clock by one.
function TabuList:tick() end

---Allows everything again.
function TabuList:clear() end

---One run of a search: it counts steps, checks limits and keeps the best assignment.
---@class ls.Walk
local Walk = {}

---Keeps the assignment if it is the best so far, counts one step, and tells whether the search may take it.
---@return boolean
function Walk:next() end

---The model that the walk moves.
---@return ls.Model
function Walk:model() end

---Sets the first assignment: the warm start if there is one, and else what `fresh` does. Later calls just call `fresh`.
---@param fresh? function
function Walk:start(fresh) end

---Keeps the assignment if it is the best so far, and tells whether it was. It counts no step.
---@return boolean
function Walk:record() end

---The number of steps so far.
---@return integer
function Walk:iteration() end

---The number of this walk among those of its run, from 1.
---@return integer
function Walk:index() end

---Runs a search for at most so many steps of this walk.
---@param steps integer
---@param search ls.Search
function Walk:within(steps, search) end

---Runs a search for the rest of this walk.
---@param search ls.Search
function Walk:run(search) end

---Whether the walk is over, and not just the innermost `within`.
---@return boolean
function Walk:stopped() end

---Moves the model to the best assignment that this walk has seen or heard of from the others.
function Walk:restore_best() end

---A kind of move, for a strategy.
---@class ls.Neighbourhood
local Neighbourhood = {}

---A change to several variables that the function of `ls.custom_moves` puts together.
---@class ls.Move
local Move = {}

---Gives a variable a value in the move. A move that a domain or a pin forbids is dropped.
---@param x ls.Expr
---@param v integer
function Move:set(x, v) end

---The value that a variable would have after the move.
---@param x ls.Expr
---@return integer
function Move:value(x) end

---A search, for `ls.search`, `walk:run` and `walk:within`.
---@class ls.Strategy
local Strategy = {}

---List variables that share out a set of items, such as routes.
---@class ls.Lists
local Lists = {}

---The name of the declaration.
---@return string
function Lists:name() end

---The number of lists.
---@return integer
function Lists:len() end

---The same lists with depots where they start and end: one for all, or one for each.
---@param ... integer
---@return ls.Lists
function Lists:from(...) end

---The same lists with other depots where they end. Given none, they end at their last item.
---@param ... integer
---@return ls.Lists
function Lists:to(...) end

---Gives keys to the lists, to the items in rising order, or to both, for explanations and files, and for matching an earlier plan.
---@param lists? string[]|integer[]
---@param items? string[]|integer[]
---@return ls.Lists
function Lists:keyed(lists, items) end

---For each list, the number of its items.
---@return ls.Array
function Lists:size() end

---For each list, 1 if it has an item, and else 0.
---@return ls.Array
function Lists:used() end

---For each list, the sum of `weights[item]`.
---@param weights integer[]
---@return ls.Array
function Lists:sum(weights) end

---For each list, its greatest running load, which starts at 0 and changes by `changes[item]`.
---@param changes integer[]
---@return ls.Array
function Lists:peak(changes) end

---For each list, the distance from its start to its end, and 0 if it is empty.
---@param distances ls.Distances
---@return ls.Array
function Lists:length(distances) end

---The sum of `penalties[item]` over the items that are in no list.
---@param penalties integer[]
---@return ls.Expr
function Lists:missed(penalties) end

---The times along the lists, from their depots.
---@param travel ls.Distances
---@param hours ls.Hours
---@return ls.Timetable
function Lists:timetable(travel, hours) end

---For each list, an expression of your own: `value(items, list)` is called only for lists that change.
---@param name string
---@param value ls.ListFunction
---@return ls.Array
function Lists:custom(name, value) end

---The same for a constraint on each list, whose degree is 0 where it holds.
---@param name string
---@param degree ls.ListFunction
---@return ls.Constraints
function Lists:custom_constraint(name, degree) end

---The number of the list that has an item, which is 0 for none. It is a variable.
---@param item integer
---@return ls.Expr
function Lists:owner(item) end

---The owner of each item, in rising order of the items.
---@return ls.Array
function Lists:owners() end

---The place of an item in its list, and 0 if it is in none.
---@param item integer
---@return ls.Expr
function Lists:place(item) end

---The item after an item, or the depot after the last. Where there is neither, the item itself.
---@param item integer
---@return ls.Expr
function Lists:next(item) end

---The same in the other direction.
---@param item integer
---@return ls.Expr
function Lists:previous(item) end

---Holds if some list has the item.
---@param item integer
---@return ls.Constraint
function Lists:includes(item) end

---Holds if one list has both items in this order, or no list has either.
---@param first integer
---@param second integer
---@return ls.Constraint
function Lists:before(first, second) end

---The items of a list, in order.
---@param list integer
---@param into? integer[]
---@return integer[]
function Lists:items(list, into) end

---The list and the place of an item, or nil if it is in no list.
---@param item integer
---@return integer?
---@return integer?
function Lists:find(item) end

---Up to `count` other items, the nearest first, by the distances that the model measures the lists by.
---@param item integer
---@param count integer
---@param into? integer[]
---@return integer[]
function Lists:nearest(item, count, into) end

---What a move would change in `o`, or `math.huge` if a pin forbids it or it names a place that does not exist.
---@param o ls.Expr|ls.Constraint|ls.Objective
---@param move ls.ListMove
---@param ... integer
---@return number
function Lists:delta(o, move, ...) end

---Makes a move.
---@param move ls.ListMove
---@param ... integer
function Lists:apply(move, ...) end

---The delta of relocating an item to each place of a list, its end included, or `math.huge` where a pin forbids that.
---@param o ls.Expr|ls.Constraint|ls.Objective
---@param item integer
---@param list integer
---@param into? table
---@return number[]
function Lists:insert_deltas(o, item, list, into) end

---By how much `o` would fall if the item were in no list.
---@param o ls.Expr|ls.Constraint|ls.Objective
---@param item integer
---@return integer
function Lists:blame(o, item) end

---Makes a list begin with these items, as those that a vehicle has served, and keeps them there.
---@param list integer
---@param items integer[]
function Lists:pin_start(list, items) end

---Keeps an item in a list, at any place. The list 0 keeps an optional item out of all.
---@param item integer
---@param list integer
function Lists:pin_owner(item, list) end

---Frees all items.
function Lists:unpin() end

---The distance or the time from each site to each other.
---@class ls.Distances
local Distances = {}

---The times along some lists.
---@class ls.Timetable
local Timetable = {}

---For each list, the constraint that it has no lateness.
---@return ls.Constraints
function Timetable:on_time() end

---For each list, by how much it misses its windows and its `close`, in all.
---@return ls.Array
function Timetable:lateness() end

---For each list, when it reaches its end.
---@return ls.Array
function Timetable:finish() end

---For each list, the time of its travel, service and waiting, if it leaves as late as it can.
---@return ls.Array
function Timetable:duration() end

---When an item is reached, before any waiting, and 0 if it is in no list.
---@param item integer
---@return ls.Expr
function Timetable:arrival(item) end

return ls
