package luabind

type neighbourhood struct{}

var neighbourhoodFunctions, neighbourhoodMethods []*method
