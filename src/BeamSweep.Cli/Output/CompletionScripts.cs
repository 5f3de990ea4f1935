namespace BeamSweep.Cli.Output;

/// <summary>
/// Scripts that look up what may follow in a table of their own, since starting the program for each key press would be slow.
/// Where the table has nothing, the shell completes file names.
/// </summary>
internal static class CompletionScripts
{
    public static readonly string[] Shells = ["bash", "zsh", "powershell"];

    /// <summary>Null for another shell. The words are the program's own, and need no quoting.</summary>
    public static string? For(string shell, IEnumerable<KeyValuePair<string, string[]>> words)
    {
        // Several commands take the same long list of parameters.
        IGrouping<string, string>[] lists = [.. words.GroupBy(pair => string.Join(' ', pair.Value), pair => pair.Key)];
        string cases = string.Join(
            '\n',
            lists.Select(list => $"        {string.Join(" | ", list.Select(place => $"'{place}'"))}) offered='{list.Key}' ;;")
        );
        string entries = string.Join(
            '\n',
            lists.Select(list => $"        {{ $_ -cin {string.Join(", ", list.Select(place => $"'{place}'"))} }} {{ '{list.Key}' }}")
        );
        return shell switch
        {
            "bash" => Bash(cases),
            "zsh" => Zsh(cases),
            "powershell" => PowerShell(entries),
            _ => null,
        };
    }

    private static string Bash(string cases) =>
        $$"""
            # In ~/.bashrc: eval "$(beamsweep completion bash)"
            _beamsweep() {
                local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} place='' offered=''
                ((COMP_CWORD > 1)) && place=${COMP_WORDS[1]}
                if [[ $current == -* ]]; then place+=' -'; elif [[ $previous == --* ]]; then place+=" $previous"; fi
                case $place in
            {{cases}}
                esac
                COMPREPLY=($(compgen -W "$offered" -- "$current"))
                if [[ ${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
                return 0
            }
            complete -o default -F _beamsweep beamsweep

            """;

    private static string Zsh(string cases) =>
        $$"""
            #compdef beamsweep
            # In ~/.zshrc, after compinit: eval "$(beamsweep completion zsh)"
            _beamsweep() {
                local current=${words[CURRENT]} previous=${words[CURRENT - 1]} place='' offered=''
                ((CURRENT > 2)) && place=${words[2]}
                if [[ $current == -* ]]; then place+=' -'; elif [[ $previous == --* ]]; then place+=" $previous"; fi
                case $place in
            {{cases}}
                esac
                if [[ -z $offered ]]; then _files; elif [[ $offered == *= ]]; then compadd -Q -S '' -- ${=offered}; else compadd -- ${=offered}; fi
            }
            if [[ ${funcstack[1]} == _beamsweep ]]; then _beamsweep "$@"; else compdef _beamsweep beamsweep; fi

            """;

    private static string PowerShell(string entries) =>
        $$"""
            # In $PROFILE: beamsweep completion powershell | Out-String | Invoke-Expression
            Register-ArgumentCompleter -Native -CommandName beamsweep -ScriptBlock {
                param($current, $line, $cursor)
                $before = @($line.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
                $place = if ($before.Count -gt 1) { $before[1] } else { '' }
                if ($current.StartsWith('-')) { $place += ' -' } elseif ($before[-1].StartsWith('--')) { $place += ' ' + $before[-1] }
                $offered = switch ($place) {
            {{entries}}
                }
                "$offered".Split(' ') | Where-Object { $_ -and $_.StartsWith($current) } |
                    ForEach-Object { [System.Management.Automation.CompletionResult]::new($_) }
            }

            """;
}
