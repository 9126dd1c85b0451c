using System.CommandLine;

namespace OptFarm.Cli;

internal static class InitCommand
{
    private const string StudyFile = "study.yaml";
    private const string SchemaFile = "optfarm.schema.json";

    private const string Starter = $$"""
        # yaml-language-server: $schema={{SchemaFile}}
        #
        #   optfarm check {{StudyFile}}   finds mistakes, and counts the runs
        #   optfarm run {{StudyFile}}     runs them, and writes results/study/report.html
        #   optfarm list               shows every problem and method, with its options
        #
        # Each method runs on each problem, at each dimension, from each start. Edit this file and run it
        # again: only the new runs are computed.

        name: study
        seed: 1                               # decides the random starts
        dimensions: {from: 12, to: 96}        # 12, 17, 24, ... 96; or a list; or one number
        starts: {count: 10, range: [-2, 2]}   # or {points: [[-1.2, 1]]}, {file: starts.csv}, standard

        problems:
          - rosenbrock
          - name: ellipsoid
            condition: [100, 10000]           # a list where one value is expected is a sweep
          - label: my-valley                  # your own function; its derivatives are worked out for you
            formula: sum(i = 1..n-1, a*(x[i+1] - x[i]^3)^2 + (1 - x[i])^2)
            parameters: {a: 10}
            minimum: 0                        # optional: tells a solved run from a local minimum
            minimizer: 1                      # optional: one number for every coordinate, or a point

        methods:
          - lbfgs
          - name: conjugate-gradient
            beta: [fletcher-reeves, polak-ribiere-plus]
            restart: n

        stop:
          rule: gradient
          tolerance: 1e-6
          max-iterations: 100000

        """;

    public static Command Create()
    {
        var command = new Command("init", $"Write a commented {StudyFile} to start from, and its schema for editors.")
        {
            PluginOption.Instance,
        };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult parsed)
    {
        if (Path.Exists(StudyFile))
        {
            throw new UsageException(
                $"{StudyFile} is already here, and is left as it is. Rename it, or run init in another directory.");
        }

        File.WriteAllText(SchemaFile, SchemaCommand.Schema(parsed) + "\n");
        File.WriteAllText(StudyFile, Starter);
        Console.Error.WriteLine($"Wrote {StudyFile} and {SchemaFile}. Next: optfarm run {StudyFile}");
    }
}
