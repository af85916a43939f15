package luabind

import "github.com/lslua/lslua/builder"

// Each method of package builder has one line here or in globals.go.

var modelDescriptions = []*method{
	describes("var(name, domain)", (*builder.Model).Var, "One variable."),
	describes("int(name, n: count, domain)", (*builder.Model).Int, "An array of `n` variables."),
	describes("int_each(name, domains)", (*builder.Model).IntEach, "An array with one variable for each domain."),
	describes("bool(name, n: count)", (*builder.Model).Bool, "An array of `n` variables that are 0 or 1."),
	describes("matrix(name, rows: count, columns: count, domain)", (*builder.Model).Matrix, "A matrix of variables."),
	describes("param(name, domain)", (*builder.Model).Param, "A parameter: a value, such as a weight, that a search sets but no move changes."),
	describes("params(name, n: count, domain)", (*builder.Model).Params, "An array of `n` parameters."),
	describes("const(v)", (*builder.Model).Const, "A constant as an expression."),
	describes("const_matrix(rows)", (*builder.Model).ConstMatrix, "A matrix of constants, such as distances for `element`."),
	describes("array(...)", (*builder.Model).Array, "An array of numbers and expressions. A list or an array adds all of its own."),
	describes("array_of(n: count, element)", (*builder.Model).ArrayOf, "The array of `element(1)` to `element(n)`."),
	describes("constraints(...)", (*builder.Model).Constraints, "A list of constraints, to be posted, combined or counted."),
	describes("constraints_of(n: count, element)", (*builder.Model).ConstraintsOf, "The list of `element(1)` to `element(n)`."),
	describes("if_(condition, then_, otherwise)", (*builder.Model).If, "`then_` while the constraint holds, and else `otherwise`."),
	describes("objective(...)", (*builder.Model).Objective, "The sum of objectives, constraints and expressions."),
	describes("system()", (*builder.Model).System, "An empty system, whose degree is the sum of its constraints' degrees."),
	describes("satisfaction_system()", (*builder.Model).SatisfactionSystem, "An empty system that counts its false constraints, each by its weight."),
	describes("require(...)", (*builder.Model).Require, "Adds constraints that a feasible solution satisfies, and returns the system of all such."),
	describes("minimize(objective)", (*builder.Model).Minimize, "Adds a goal, which counts only where those before it are equal."),
	describes("maximize(objective)", (*builder.Model).Maximize, "The same for a value that should be high."),
}

var goalDescriptions = []*method{
	describes("decimals(n)", builder.Goal.Decimals, "Says that the value counts units of 10^-n, so that reports place the decimal point."),
}

var exprDescriptions = []*method{
	describes("eq(other)", builder.Expr.Eq, "The constraint `x == other`."),
	describes("ne(other)", builder.Expr.Ne, "The constraint `x ~= other`."),
	describes("le(other)", builder.Expr.Le, "The constraint `x <= other`."),
	describes("lt(other)", builder.Expr.Lt, "The constraint `x < other`."),
	describes("ge(other)", builder.Expr.Ge, "The constraint `x >= other`."),
	describes("gt(other)", builder.Expr.Gt, "The constraint `x > other`."),
	describes("between(least, most)", builder.Expr.Between, "The constraint `least <= x <= most`."),
	describes("add(other)", builder.Expr.Add, "`x + other`."),
	describes("sub(other)", builder.Expr.Sub, "`x - other`."),
	describes("mul(other)", builder.Expr.Mul, "`x * other`."),
	describes("div(other)", builder.Expr.Div, "`x / other`, truncated towards zero."),
	describes("mod(other)", builder.Expr.Mod, "`x % other`, which has the sign of `x`, unlike Lua's on numbers."),
	describes("pow(exponent)", builder.Expr.Pow, "`x ^ exponent`, for a constant that is not negative."),
	describes("neg()", builder.Expr.Neg, "`-x`."),
	describes("abs()", builder.Expr.Abs, "The absolute value."),
	describes("min(...)", builder.Expr.Min, "The least of `x` and the others."),
	describes("max(...)", builder.Expr.Max, "The greatest of `x` and the others."),
}

var constraintDescriptions = []*method{
	describes("named(name)", builder.Constraint.Named, "The same constraint under a name, for explanations and profiles."),
	describes("weight(weight)", builder.Constraint.Weight, "Multiplies the degree, as does `weight * c`. The truth stays as it is."),
	describes("satisfaction()", builder.Constraint.Satisfaction, "Caps the degree at 1."),
	describes("and_(...)", builder.Constraint.And, "Holds if all do. Its degree is the sum of theirs."),
	describes("or_(...)", builder.Constraint.Or, "Holds if one does. Its degree is the least of theirs."),
	describes("not_()", builder.Constraint.Not, "Holds if the constraint does not."),
	describes("implies(conclusion)", builder.Constraint.Implies, "Holds if the constraint does not, or the conclusion does."),
	describes("truth()", builder.Constraint.Truth, "The expression that is 1 while the constraint holds, and else 0."),
	describes("violations_expr()", builder.Constraint.Violations, "The degree as an expression."),
}

var systemDescriptions = []*method{
	describes("post(...)", (*builder.System).Post, "Adds constraints, until the system is first used."),
	describes("post_weighted(weight, ...)", (*builder.System).PostWeighted, "Adds constraints, each with the weight."),
}

var constraintsDescriptions = []*method{
	describes("len()", builder.Constraints.Len, "The number of constraints, also written `#cs`."),
	describes("at(i: index)", builder.Constraints.At, "`cs[i]`."),
	describes("named(name)", builder.Constraints.Named, "Gives a name to each that has none."),
	describes("and_()", builder.Constraints.And, "Holds if all do."),
	describes("or_()", builder.Constraints.Or, "Holds if one does."),
	describes("exactly(k)", builder.Constraints.Exactly, "Holds if `k` of them do. The bound may be an expression."),
	describes("at_most(k)", builder.Constraints.AtMost, "Holds if no more than `k` do."),
	describes("at_least(k)", builder.Constraints.AtLeast, "Holds if `k` or more do."),
	describes("truths()", builder.Constraints.Truths, "The array of their truths, each 1 or 0."),
}

var objectiveDescriptions = []*method{
	describes("named(name)", builder.Objective.Named, "The same objective under a name, for explanations and profiles."),
	describes("add(other)", builder.Objective.Add, "`o + other`, in value and in cost."),
	describes("sub(other)", builder.Objective.Sub, "`o - other`."),
	describes("mul(other)", builder.Objective.Mul, "`o * other`."),
	describes("neg()", builder.Objective.Neg, "`-o`."),
	describes("min(...)", builder.Objective.Min, "The least of `o` and the others."),
	describes("max(...)", builder.Objective.Max, "The greatest of `o` and the others."),
	describes("value_expr()", builder.Objective.Value, "The value as an expression."),
	describes("cost_expr()", builder.Objective.Cost, "The cost as an expression."),
}

var arrayDescriptions = []*method{
	describes("len()", builder.Array.Len, "The number of elements, also written `#a`."),
	describes("at(i: index)", builder.Array.At, "`a[i]`."),
	native("slice(first: integer, last: integer): Array", call.slice, "The elements from `first` to `last`, both included."),
	describes("pick(indexes)", builder.Array.Pick, "The elements at a list of indexes, in its order."),
	describes("reshape(rows, columns)", builder.Array.Reshape, "The elements as a matrix, row by row."),
	describes("map(f)", builder.Array.Map, "The array of `f(i, a[i])`."),
	describes("plus_index(step)", builder.Array.PlusIndex, "The array of `a[i] + step * i`."),
	describes("element(index)", builder.Array.Element, "The element at an index that is an expression."),
	describes("sum()", builder.Array.Sum, "The sum of the elements."),
	describes("weighted_sum(coefs)", builder.Array.WeightedSum, "The sum of `coefs[i] * a[i]`."),
	describes("min()", builder.Array.Min, "The least element."),
	describes("max()", builder.Array.Max, "The greatest element."),
	describes("eq(other)", builder.Array.Eq, "The constraints `a[i] == other`, or `a[i] == other[i]` for a list."),
	describes("ne(other)", builder.Array.Ne, "The same for `~=`."),
	describes("le(other)", builder.Array.Le, "The same for `<=`."),
	describes("lt(other)", builder.Array.Lt, "The same for `<`."),
	describes("ge(other)", builder.Array.Ge, "The same for `>=`."),
	describes("gt(other)", builder.Array.Gt, "The same for `>`."),
	describes("between(least, most)", builder.Array.Between, "The constraints `least <= a[i] <= most`. Each limit is a list, or one for all."),
	describes("all_different()", builder.Array.AllDifferent, "Holds if no two elements are equal."),
	describes("all_present(values)", builder.Array.AllPresent, "Holds if each of the values is taken."),
	describes("knapsack(weights, bins, capacities)", builder.Array.Knapsack, "Puts item `i` into bin `a[i]`, and holds if none is loaded past its capacity."),
	describes("min_nb_distinct()", builder.Array.MinNbDistinct, "The number of different values, to be minimized."),
	describes("min_nb_distinct_weighted(values, weights)", builder.Array.MinNbDistinctWeighted, "The same, where each element costs the weight of its value."),
	describes("max_nb_distinct()", builder.Array.MaxNbDistinct, "The number of different values, to be maximized."),
	describes("max_nb_distinct_weighted(values, weights)", builder.Array.MaxNbDistinctWeighted, "The same, where each missing value costs its weight."),
	describes("cond_sum(costs)", builder.Array.CondSum, "The sum of `costs[i]` where `a[i]` is 1."),
	describes("min_assignment(costs)", builder.Array.MinAssignment, "The cost of serving each client `i` from its cheapest open site `j`, at `costs[i][j]`."),
}

var matrixDescriptions = []*method{
	describes("rows()", builder.Matrix.Rows, "The number of rows, also written `#x`."),
	describes("columns()", builder.Matrix.Columns, "The number of columns."),
	describes("at(row: index, column: index)", builder.Matrix.At, "`x[row][column]`."),
	describes("row(row: index)", builder.Matrix.Row, "`x[row]`."),
	describes("column(column: index)", builder.Matrix.Column, "One column."),
	describes("flat()", builder.Matrix.Flat, "All cells, row by row."),
	describes("element(row, column)", builder.Matrix.Element, "The cell at a row and a column that are expressions."),
}

// slice differs from the builder's in that it includes its last index, as string.sub does.
func (c call) slice() int {
	a, first, last := heldAt[*array](c, 1, arrayKind), c.integer(2), c.integer(3)
	if first < 1 || last < first-1 || last > a.value.Len() {
		c.failf("the elements from %d to %d do not lie in an array of %d; give indexes from 1, the lower first", first, last, a.value.Len())
	}
	return c.give(a.m.wrap(a.value.Slice(first-1, last)))
}
