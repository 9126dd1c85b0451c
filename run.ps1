#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds, tests or benchmarks OptFarm, or runs a study, from any directory.

.EXAMPLE
./run.ps1 run step-rules --threads 2

Runs configs/step-rules.yaml. The study may also be a path, and is scaling if none is named.

.EXAMPLE
./run.ps1 benchmark peers

Makes one measurement. With no name, lists them.

.EXAMPLE
./run.ps1 test --filter WolfeTests

Further arguments go to dotnet, to the benchmarks or to optfarm.
#>

# There is no param block, so that PowerShell leaves options such as --out alone.
$task, $rest = $args
$rest = @($rest | Where-Object { $null -ne $_ })
$ErrorActionPreference = 'Stop'

function Invoke-Project([string] $project, [string[]] $arguments) {
    dotnet run --project (Join-Path $PSScriptRoot $project) --configuration Release '--' @arguments
}

$solution = Join-Path $PSScriptRoot 'OptFarm.sln'
switch ($task ?? 'run') {
    'build' { dotnet build $solution @rest }
    'test' { dotnet test $solution @rest }
    'benchmark' { Invoke-Project 'perf/OptFarm.Benchmarks' $rest }
    'run' {
        if ($rest.Count -eq 0 -or "$($rest[0])".StartsWith('-')) {
            $rest = @('scaling') + $rest
        }

        $shipped = Join-Path $PSScriptRoot 'configs' "$($rest[0]).yaml"
        if (-not (Test-Path -LiteralPath $rest[0] -PathType Leaf) -and (Test-Path -LiteralPath $shipped)) {
            $rest[0] = $shipped
        }

        Invoke-Project 'src/OptFarm.Cli' (@('run') + $rest)
    }
    default {
        [Console]::Error.WriteLine("error: '$task' is no task. Use build, test, benchmark or run.")
        exit 2
    }
}

exit $LASTEXITCODE
