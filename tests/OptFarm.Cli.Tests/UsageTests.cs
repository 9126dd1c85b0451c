namespace OptFarm.Cli.Tests;

public sealed class UsageTests
{
    [Fact]
    public void Without_arguments_the_tool_prints_its_help()
    {
        using var tool = new Tool();

        Assert.Contains("Usage:", tool.Run().Succeeded().Output);
    }

    [Fact]
    public void An_unknown_command_is_bad_input_and_prints_no_data()
    {
        using var tool = new Tool();

        var result = tool.Run("frobnicate");

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains("frobnicate", result.Error);
    }
}
