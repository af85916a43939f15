package luabind

import "slices"

// classes is filled in by init, since the methods refer back to it.
var classes [kinds]class

func init() {
	constraintMethods := slices.Concat(constraintDescriptions, constraintAnswers, []*method{costMethod}, differentiableMethods)
	classes = [kinds]class{
		moduleKind: {"ls", "the module", "The module, which is a global and also what `require \"ls\"` returns.", slices.Concat([]*method{
			native("model(): Model", call.makeModel, "A new, empty model. In a search, the model that is to be searched."),
			native("tabu_list(): TabuList", func(c call) int { return c.give(c.s.wrap(tabuKind, &tabu{})) }, "An empty tabu list."),
			scaleFunction,
		}, domainFunctions, selectFunctions, scanFunctions, searchFunctions, strategyFunctions, neighbourhoodFunctions)},
		modelKind: {"Model", "a model", "Variables, required constraints and goals; once closed, also an assignment.",
			slices.Concat(modelDescriptions, listDeclarations, modelAnswers, savingMethods, replanMethods)},
		exprKind: {"Expr", "an expression", "An integer expression, such as a variable.",
			slices.Concat(exprDescriptions, variableMethods, differentiableMethods)},
		constraintKind: {"Constraint", "a constraint", "Something true or false, with a degree of violation.", constraintMethods},
		systemKind: {"System", "a system", "A constraint to which others are posted.",
			slices.Concat(systemDescriptions, constraintMethods)},
		objectiveKind: {"Objective", "an objective", "A value to report, and a cost that guides the search.",
			slices.Concat(objectiveDescriptions, []*method{costMethod}, differentiableMethods)},
		arrayKind: {"Array", "an array", "A list of expressions.",
			slices.Concat(arrayDescriptions, globalDescriptions, taskDescriptions, customMethods, arrayKeyMethods, listMethods)},
		matrixKind:        {"Matrix", "a matrix", "A table of expressions.", slices.Concat(matrixDescriptions, matrixKeyMethods, listMethods)},
		constraintsKind:   {"Constraints", "a list of constraints", "A list of constraints.", constraintsDescriptions},
		goalKind:          {"Goal", "a goal", "One level of a model's objective.", goalDescriptions},
		domainKind:        {"Domain", "a domain", "A set of whole numbers; `d[i]` is the `i`-th least.", domainMethods},
		solutionKind:      {"Solution", "a solution", "Saved values of some or all of a model's variables.", solutionMethods},
		tabuKind:          {"TabuList", "a tabu list", "Forbidden values that expire by the list's own clock. Selectors take it as a filter.", tabuMethods},
		walkKind:          {"Walk", "a walk", "One run of a search: it counts steps, checks limits and keeps the best assignment.", walkMethods},
		neighbourhoodKind: {"Neighbourhood", "a neighbourhood", "A kind of move, for a strategy.", nil},
		moveKind:          {"Move", "a move", "A change to several variables that the function of `ls.custom_moves` puts together.", moveMethods},
		strategyKind:      {"Strategy", "a strategy", "A search, for `ls.search`, `walk:run` and `walk:within`.", nil},
		listsKind:         {"Lists", "a set of lists", "List variables that share out a set of items, such as routes.", slices.Concat(listsDescriptions, listsAnswers)},
		distancesKind:     {"Distances", "a table of distances", "The distance or the time from each site to each other.", nil},
		timetableKind:     {"Timetable", "a timetable", "The times along some lists.", timetableDescriptions},
	}
}
