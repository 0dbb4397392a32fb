"""Named in PYTHONSTARTUP, it sends the completions of Python's REPL through the picker."""


def _tsfzf_install():
    import itertools
    import os
    import readline
    import rlcompleter
    import subprocess

    program = os.path.join(os.path.dirname(os.path.realpath(_tsfzf_install.__code__.co_filename)), "cli.cjs")
    complete = rlcompleter.Completer.complete
    offered = []

    def pick(names, typed):
        if len(names) < 2 or len(os.path.commonprefix(names)) > len(typed):
            return names
        options = [os.environ.get(name, "") for name in ("FZF_DEFAULT_OPTS", "FZF_COMPLETION_OPTS")]
        env = {**os.environ, "FZF_DEFAULT_OPTS": "\n".join(["--height=40% --reverse", *options])}
        try:
            picker = subprocess.run([program, "--no-multi"], input="\n".join(names), stdout=subprocess.PIPE, text=True, env=env)
        except OSError:
            return names
        return picker.stdout.splitlines()

    def complete_in_picker(self, text, state):
        # With no word before it, Tab indents.
        if not text.strip():
            return complete(self, text, state)
        if state == 0:
            names = iter(lambda count=itertools.count(): complete(self, text, next(count)), None)
            offered[:] = pick(list(dict.fromkeys(names)), text)
        return offered[state] if state < len(offered) else None

    # The REPL of Python 3.13 makes a completer of its own, so the class is changed as well.
    rlcompleter.Completer.complete = complete_in_picker
    readline.set_completer(rlcompleter.Completer().complete)


_tsfzf_install()
del _tsfzf_install
