namespace OptFarm.Studies.Tests;

public class MistakeTests
{
    [Theory]
    [InlineData("‸dimension: 5", "did you mean 'dimensions'")]
    [InlineData("‸tolerance: 0.1", "it belongs under 'stop'")]
    [InlineData("‸colour: red", "its keys are name, seed")]
    [InlineData("methods: [‸lbgfs]", "did you mean 'lbfgs'")]
    [InlineData("methods: ‸lbfgs, cg", "as a list")]
    [InlineData("methods: [{name: lbfgs, ‸memroy: 3}]", "did you mean 'memory'")]
    [InlineData("methods: [{name: lbfgs, ‸c2: 0.5}]", "it belongs under 'step'")]
    [InlineData("methods: [{name: lbfgs, ‸memory:3}]", "a space after the colon")]
    [InlineData("methods:\n- ‸lbfgs:\n    memory: 3", "write {name: lbfgs")]
    [InlineData("methods: [‸{nmae: lbfgs}]", "did you mean 'name'")]
    [InlineData("methods: [{name: cg, restart: ‸powel}]", "did you mean 'powell'")]
    [InlineData("methods: ‸[]", "not an empty list")]
    [InlineData("stop:\n  ‸tolerance:", "has no value")]
    [InlineData("stop: {tolerance: ‸-1}", "a number ≥ 0")]
    [InlineData("stop: {tolerance: ‸1e999}", "a number ≥ 0")]
    [InlineData("stop: {max-iterations: ‸20.000}", "thousands")]
    [InlineData("stop: {max-iterations: ‸20 000}", "no spaces")]
    [InlineData("stop: {max-iterations: 1, ‸Max_Iterations: 2}", "duplicate key")]
    [InlineData("seed: 1\n‸seed: 2", "already set on line 1")]
    [InlineData("x-a: &a {name: lbfgs, memory: 1, ‸memory: 2}\nmethods: {<<: *a}", "duplicate key")]
    public void A_wrong_key_or_value_is_refused_with_its_place_and_cause(string marked, string phrase) =>
        Sample.AssertRefused(marked, phrase);

    [Theory]
    [InlineData("stop:\n  tolerance: ‸0,001")]
    [InlineData("stop: {tolerance: ‸0,001}")]
    [InlineData("stop: {tolerance: ‸1,5e-3, max-iterations: 9}")]
    [InlineData("stop: {tolerance: '0.1', max-iterations: ‸1,000,000}")]
    [InlineData("stop: {tolerance: [‸0,001]}")]
    [InlineData("stop: {tolerance: [0.1, ‸0,5]}")]
    [InlineData("starts: {points: [[‸-1,2, 1]]}")]
    [InlineData("starts: {range: [‸-0,05]}")]
    [InlineData("dimensions: [10, ‸1,000]")]
    public void A_decimal_comma_is_refused_even_where_yaml_would_split_it(string marked) =>
        Sample.AssertRefused(marked, "decimal point");

    [Fact]
    public void A_list_with_no_spaces_is_still_a_list() =>
        Assert.Equal([[-1, 2], [0, 5]], Sample.Plan("starts: {points: [[-1,2], [0,5]]}").CellAt(0).Points());

    [Fact]
    public void All_mistakes_come_at_once_and_once_each_in_the_order_of_the_file()
    {
        var mistakes = Sample.Mistakes(
            "stop: {tolerance: -1}",
            "problems: [rosenbrok, {formula: x1 +}, laplacian]",
            "methods: [{name: [cg, bfgs], step: exakt}, {name: lbfgs, memory: 0, colour: red}]",
            "starts: {range: [1, 0]}");

        Assert.Equal([1, 2, 2, 3, 3, 3, 4], mistakes.Select(mistake => mistake.Line));
    }

    [Theory]
    [InlineData("", "the study is empty")]
    [InlineData("# nothing\n", "the study is empty")]
    [InlineData("- lbfgs", "not a list")]
    [InlineData("problems: rosenbrock", "needs 'methods'")]
    [InlineData("problems: rosenbrock\nmethod: lbfgs", "did you mean 'methods'")]
    public void A_study_without_its_parts_is_refused(string text, string phrase) =>
        Assert.Contains(
            phrase,
            Assert.Single(Assert.Throws<StudyException>(() => Study.Parse(text)).Mistakes).Cause,
            StringComparison.Ordinal);

    [Fact]
    public void A_message_cannot_move_the_cursor()
    {
        var error = Assert.Throws<StudyException>(() => Study.Parse(Sample.Text("methods: \"\\e[2J\\u202e\"")));

        Assert.Contains(@"'\u001b[2J\u202e'", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain('\e', error.Message);
    }

    [Theory]
    [InlineData("Скейлінг $1 (it's new)", "Скейлінг $1 (it's new)")]
    [InlineData("../../etc/passwd", "_.._etc_passwd")]
    [InlineData("CG: a/b?", "CG_ a_b_")]
    [InlineData("..", "study")]
    [InlineData("nul.txt", "_nul.txt")]
    public void A_name_is_made_safe_as_a_directory_with_a_notice(string given, string name)
    {
        var study = Study.Parse(Sample.Text($"name: \"{given}\""));

        Assert.Equal((name, given == name ? 0 : 1), (study.Name, study.Notices.Count));
    }
}
