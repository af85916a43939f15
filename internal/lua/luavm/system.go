package luavm

import (
	"os"

	lua "github.com/yuin/gopher-lua"
)

// withheld are the globals that only trusted scripts get.
var withheld = map[string]bool{"io": true, "os": true, "dofile": true, "loadfile": true}

func (s *State) openSystem() {
	if !s.options.Trusted {
		s.open("debug", nil, functions{"traceback": traceback})
		return
	}
	s.open("_G", nil, functions{"dofile": s.doFile, "loadfile": s.loadFile})
	s.openDebug()
	s.open("os", lua.OpenOs, functions{
		"exit": s.exit, "execute": s.execute, "date": osDate, "setlocale": osSetLocale,
		"remove": func(l *lua.LState) int { return pushOutcome(l, checkText(l, 1), os.Remove(checkText(l, 1))) },
		"rename": func(l *lua.LState) int {
			return pushOutcome(l, checkText(l, 1), os.Rename(checkText(l, 1), checkText(l, 2)))
		},
	})
	s.openIO()
}

// exit ends the script, not the process, so that the host can still save and report.
func (s *State) exit(l *lua.LState) int {
	code := 0
	if succeeded, isBool := l.Get(1).(lua.LBool); !isBool {
		code = optInt(l, 1, 0)
	} else if !succeeded {
		code = 1
	}
	s.Stop(&Exit{Code: code})
	s.Poll()
	return 0
}

// osSetLocale knows only the locale C.
func osSetLocale(l *lua.LState) int {
	if name := optText(l, 1, "C"); name != "C" && name != "POSIX" && name != "" {
		return push(l, lua.LNil)
	}
	return pushText(l, "C")
}
