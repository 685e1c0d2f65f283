package org.qderive.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.qderive.Qderive;
import org.qderive.failure.BadInputException;

/** The fine points of the PRISM language: what it means, and what it forbids. In the tables a tilde ends a line of the model. */
class PrismSemanticsTest {
    /** It goes from 0 to 1 to 2, and stays there. */
    private static final String LINE = """
             const int k = 2; const double half = 0.5; const bool yes = true;
            module m x : [0..2]; [] x<2 -> (x'=x+1); endmodule
            rewards true : 1; endrewards rewards true : 3; endrewards
            """;

    private static String exact(Qderive model, String property) {
        return model.solve(property).results().get(0).exact().orElseThrow();
    }

    private static Qderive model(String text) {
        return Qderive.parse(text.replace(" ~ ", "\n"));
    }

    private static void assertRefused(Qderive model, String property, String message) {
        assertThatThrownBy(() -> model.solve(property))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            dtmc # false => false => false # true
            dtmc # (false => false) => false # false
            dtmc # false => true <=> false # true
            dtmc # true | true <=> false # false
            dtmc # true | true & false # true
            dtmc # !k=3 & !false # true
            dtmc # 1<2 = 2<3 # true
            dtmc # false ? 1 : true ? 2 : 3 # 2
            dtmc # 12/2/3 - 1 - 1 + 7/2*2 # 7
            dtmc # -2^2 + (2^3)^2 + 2*3^2 # 86
            dtmc # 2.0^-1 + pow(4, -half) # 1
            dtmc # mod(-7, 3) + round(-1.5) + ceil(-half) + func(floor, log(8, 2)) # 4
            dtmc # k=2 | pow(2, k-3)>0 # true
            dtmc # filter(sum, x>0 ? pow(2, x-1) : 0) # 3
            dtmc # filter(sum, mod(5, x), x>0) # 1
            dtmc # mod(5, 2-x) # 1
            dtmc # pow(P=? [ F x=2 ]/4, half) # 1/2
            dtmc # R{k}=? [ C<=k ] # 6
            dtmc # P=? [ F<=k (x=2) ] # 1
            dtmc # P=? [ F<k x=2 ] # 0
            dtmc # P=? [ F<0 x=0 ] # 0
            dtmc # P=? [ F>0 x=0 ] # 0
            ctmc # P=? [ F<0 x=0 ] # 0
            ctmc # P=? [ F<(k-2) x=0 ] # 0
            ctmc # P=? [ F<=0 x=0 ] # 1
            ctmc # P=? [ G<0 x=1 ] # 1
            ctmc # P=? [ x=1 W<0 x=2 ] # 1
            ctmc # P=? [ F<1 x=1 ] # 1 - exp(-1)
            ctmc # P=? [ x=1 U>=0 x=0 ] # 1
            ctmc # P=? [ x=1 U>0 x=0 ] # 0
            ctmc # P=? [ x=0 U>0 x=0 ] # 1
            ctmc # P=? [ x=0 R>0 x=1 ] # 1
            ctmc # filter(sum, P=? [ x=0 U>0 x=1 ]) # 1
            """)
    void theValueOfAProperty(String type, String property, String value) {
        assertThat(exact(model(type + LINE), property + ";")).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            dtmc # 2^3^2 # Write the brackets
            dtmc # 2^-1 # a power of ints takes no negative exponent, but this one has -1
            dtmc # filter(sum, pow(2, x-1)) # has -1 where x = 0
            dtmc # mod(5, -k) # mod takes a positive divisor
            dtmc # mod(5, floor(P=? [ F x=2 ])) # cannot be foreseen
            dtmc # mod(5.0, 2) # an argument of mod must be an int
            dtmc # pow(x-4, half) # a negative number has no real power
            dtmc # sqrt(4) # there is no function sqrt
            dtmc # floor(1, 2) # floor takes one argument
            dtmc # yes + 1 # an operand of + must be a number
            dtmc # yes = 1 # an operand of = must be a bool
            dtmc # 0 < x < 2 # an operand of < must be a number
            dtmc # !x # the operand of ! must be a bool
            dtmc # x & yes # an operand of & must be a bool
            dtmc # yes ? 1 : false # the second case must be a number
            dtmc # P=? [ F x ] # an operand of F must be a bool
            dtmc # S=? [ x ] # the operand of S must be a bool
            dtmc # P=? [ F P=? [ X x=2 ] ] # an operand of F must be a bool
            dtmc # filter(count, x) # the operand of the filter count must be a bool
            dtmc # filter(max, x>0) # the operand of the filter max must be a number
            dtmc # filter(sum, x, 1) # the states of a filter must be a bool
            dtmc # P>0.5 [ F x=2 {true}{min} ] # the operand of the filter min must be a number
            dtmc # P>1.5 [ F x=2 ] # must be from 0 to 1
            dtmc # S>=-half [ x=2 ] # must be from 0 to 1
            dtmc # P>x/2 [ F x=2 ] # a threshold must be constant
            dtmc # P=? [ F<=half x=2 ] # a time in a dtmc must be an int
            dtmc # R=? [ C<=1.5 ] # a time in a dtmc must be an int
            dtmc # P=? [ F<=(1-k) x=2 ] # this time is negative
            dtmc # P=? [ F[k,1] x=2 ] # ends before it begins
            dtmc # P=? [ X<=1 x=2 ] # X takes no time bound
            dtmc # R{k+1}=? [ S ] # the model has no rewards 3
            dtmc # R=? [ F<=2 x=2 ] # this path is not read for a reward
            ctmc # P=? [ F<=x x=2 ] # a time must be constant
            ctmc # P=? [ G>-half x=2 ] # this time is negative
            ctmc # P=? [ F[1,half] x=2 ] # ends before it begins
            """)
    void aFaultyProperty(String type, String property, String message) {
        assertRefused(model(type + LINE), property + ";", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            dtmc module m x:[0..1]; [] x=1 => x=1 => x=1 -> (x'=1); endmodule # P=? [ F x=1 ] # 1
            dtmc module m x:[0..2]; [] x=0 -> (x'=1); [] x=2 -> 0.5:true; endmodule # P=? [ F x=1 ] # 1
            dtmc module m x:[0..3] init 1; [] x=1 | x=2 -> x/3:(x'=x+1) + (3-x)/3:(x'=0); endmodule # P=? [ F x=3 ] # 2/9
            dtmc const double p; const double q=1-p; module m x:[0..2]; [] x=0 -> p:(x'=1) + q:(x'=2); endmodule # P=? [ F x=1 ] # p
            dtmc const double p=pow(2,-0.5); const double q=1-p; module m x:[0..2]; [] x=0 -> p:(x'=1) + q:(x'=2); endmodule # P=? [ F x=1 ] # sqrt(2)/2
            dtmc module m x:[0..2] init 1; [] true -> (x'=pow(2, x-1)); endmodule # P=? [ G x=1 ] # 1
            ctmc module m x:[0..1]; [a] true -> 1/x:true; endmodule module n [a] x>0 -> true; endmodule # S=? [ x=0 ] # 1
            ctmc module m x:[0..2]; [] x<2 -> 1-x:(x'=x+1); endmodule # P=? [ F "deadlock" ] # 1
            dtmc module m x:[0..1]; endmodule # P=? [ X "deadlock" ] # 1
            dtmc module m x:[0..1]; [] x=0 -> (x'=1); endmodule rewards [] true:1; endrewards # R=? [ C<=5 ] # 1
            dtmc module m x:[0..3]; [] true -> (x'=min(1,3)); endmodule module n = m [x=y, min=max] endmodule # P=? [ F x=1 & y=3 ] # 1
            dtmc formula low = x<1; module n = m [x=y] endmodule module o = n [y=z] endmodule module m x:[0..1]; [] low -> (x'=x+1); endmodule # T=? [ F x+y+z=3 ] # 3
            dtmc module m x:[0..3]; [] x=0 -> 0.333333:(x'=1) + 0.333333:(x'=2) + 0.333333:(x'=3); endmodule # P=? [ F x=1 ] # 1/3
            dtmc const double p; const double q; module m x:[0..2]; [] x=0 -> p:(x'=1) + q:(x'=2); endmodule # prob(x == 1) # p/(p + q)
            ctmc const int k = 2; module m x:[0..1]; [] x=0 -> k:(x'=1); [] x=1 -> 2:(x'=0); endmodule # diff(prob(x == 1), k) # 1/8
            """)
    void theMeaningOfAModel(String text, String property, String value) {
        assertThat(exact(model(text), property)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            dtmc module m x:[0..2]; ~ [] x=0 -> 0.5:(x'=1); ~ [] x=0 -> 1.5:(x'=2); endmodule # line 2, column 1: the probabilities of this command sum to 1/2 = 0.5 in the state x = 0
            dtmc module m x:[0..2]; ~ [] x<2 -> (x'=x+1); ~ [] x>0 -> x/2:true + 1/2:true; endmodule # line 3, column 1: the probabilities of this command sum to 3/2 = 1.5 in the state x = 2
            dtmc module m x:[0..1]; ~ [a] true -> 2:true; endmodule ~ module n [a] true -> 0.5:true; endmodule # sum to 2
            ctmc module m x:[0..1]; [a] true -> x-1:true; endmodule module n [a] true -> x-2:true; endmodule # this probability or rate is -1
            ctmc module m x:[0..1]; [a] true -> true; endmodule ~ module n y:[0..1]; [a] true -> (y'=y+1); endmodule # line 2, column 33: this move takes y out of its range
            ctmc module m x:[0..1]; [a] true -> true; endmodule ~ module n [a] true -> 1/x:true; endmodule # line 2, column 23: the divisor is 0
            dtmc module m x:[0..1]; [] true -> true; ~ [] 1/x>0 -> true; endmodule # line 2, column 5: the divisor is 0
            ctmc module m x:[0..1]; [] true -> pow(2, x-1):true; endmodule # this one has -1 in the state x = 0
            ctmc module m x:[0..1]; [] mod(1, x-2)=0 -> true; endmodule # mod takes a positive divisor, but here it gets -2
            ctmc module m x:[0..1]; [] true -> log(x, 2):true; endmodule # log takes positive numbers
            ctmc module m x:[0..1]; endmodule rewards true : 2^(x-1); endrewards # no negative exponent
            ctmc const int n = 1/2; module m x:[0..1]; endmodule # the value of n must be an int, but this is a double
            ctmc const double r = true; module m x:[0..1]; endmodule # the value of r must be a number
            ctmc const bool b = 1; module m x:[0..1]; endmodule # the value of b must be a bool
            ctmc const int n = x; module m x:[0..1]; endmodule # the value of n must be constant
            ctmc module m x:[0..4/2]; endmodule # the greatest value of x must be an int
            ctmc module m x:[0..1]; y:[0..x]; endmodule # the greatest value of y must be constant
            ctmc module m x:bool init 1; endmodule # the first value of x must be a bool
            ctmc module m x:[0..1]; [] x -> true; endmodule # a guard must be a bool
            ctmc module m x:[0..1]; [] true -> (x=0):true; endmodule # a rate must be a number
            ctmc module m x:[0..1]; [] true -> (x'=x/1); endmodule # the new value of x must be an int
            ctmc module m x:bool; [] true -> (x'=1); endmodule # the new value of x must be a bool
            ctmc module m x:[0..1]; endmodule label "a" = x; # a label must be a bool
            ctmc module m x:[0..1]; endmodule formula f = x + true; # an operand of + must be a number
            ctmc module m x:[0..1]; endmodule rewards x : 1; endrewards # the guard of a reward must be a bool
            ctmc module m x:[0..1]; endmodule rewards true : x=1; endrewards # a reward must be a number
            ctmc module m x:[0..1]; endmodule rewards [go] true : 1; endrewards # no command has the action go
            ctmc module m x:[0..1]; endmodule init x endinit # the condition on the initial states must be a bool
            ctmc module m x:[0..1]; endmodule init false endinit # no state meets
            ctmc module m x:[0..1]; endmodule module n [] true -> (x'=1); endmodule # x belongs to another module
            ctmc global g:[0..1]; module m [a] true -> (g'=1); endmodule # cannot change the global variable g
            ctmc const n=1; module m x:[0..1]; [] true -> (n'=1); endmodule # 'n' is no variable
            ctmc module m x:[0..1]; [] true -> (x'=0) + (x'=1); endmodule # each of several updates needs its probability or rate
            ctmc label "a" = true; module m x:[0..1]; [] "a" -> true; endmodule # a label can stand only in a property
            ctmc formula f=1; formula g=2; module m x:[0..1]; [] true -> f:true; endmodule module n = m [x=y, f=g] endmodule # f is a formula
            ctmc module m x:[0..1]; endmodule module n = m [x=y, x=z] endmodule # x is renamed twice
            ctmc module m x:[0..1]; y:bool; endmodule module n = m [x=z] endmodule # Rename y too
            ctmc module m x:[0..1]; endmodule module o = n [y=z] endmodule module n = m [x=y] endmodule # n is itself a copy
            ctmc module m x:[0..1]; endmodule module n = m [x=y] [] true -> true; endmodule # expected 'endmodule'
            ctmc const a=1; const double b=1; module m x:[0..a]; endmodule ~ module n = m [x=y, a=b] endmodule # line 2, column 8: in this copy
            ctmc dtmc module m x:[0..1]; endmodule # the type of the model is given twice
            ctmc module m x:[0..1]; endmodule init x=0 endinit init x=1 endinit # init…endinit is given twice
            ctmc module m x:[0..1]; endmodule rewards "r" endrewards rewards "r" endrewards # is declared twice
            ctmc module m x:[0..1]; endmodule label "init" = x=1; # is built in
            ctmc module m F:[0..1]; endmodule # 'F' is a keyword
            ctmc formula f = g; formula g = f; module m x:[0..1]; endmodule # rests on itself
            ctmc const double a1; const double a_1; module m x:[0..1]; endmodule # a1 and a_1 are one name
            """)
    void aFaultyModel(String text, String message) {
        assertRefused(model(text), "S=? [ true ]", message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            k=1/2 # the constant k is an int
            k=true # the constant k is an int
            half=false # the constant half is a double
            yes=2 # the constant yes is a bool
            """)
    void aSettingOfAnotherType(String setting, String message) {
        assertRefused(model("dtmc" + LINE).set(setting), "S=? [ true ]", message);
    }

    @Test
    void aSettingThatOnlyAPropertyUsesHasTheTypeOfItsValue() {
        Qderive model = model("dtmc" + LINE);

        assertThat(exact(model.set("t=2*k"), "P=? [ F<=t x=2 ]")).isEqualTo("1");
        assertRefused(model.set("t=0.5"), "P=? [ F<=t x=2 ]", "must be an int");
        assertRefused(model.set("t=-1"), "P=? [ F<=t x=2 ]", "this time is negative");
    }

    @Test
    void onlyADoubleIsASymbol() {
        assertRefused(model("dtmc const bool b;" + LINE), "P=? [ F b ]", "--set b=VALUE");
    }

    @Test
    void aMoveOutOfRangeAmongManyNamesItsCommand() {
        String text = """
                ctmc module m x:[0..3]; [a] true -> 1:true + 2:true + 3:(x'=0) + 4:(x'=1);
                [a] true -> (x'=x+4); endmodule
                module n = m [x=y] endmodule module o = m [x=z] endmodule module p = m [x=u] endmodule
                """;

        assertRefused(
                model(text), "S=? [ true ]", "line 2, column 14: this move takes a variable out of its range, to 4");
    }

    @Test
    void linesMayEndInACarriageReturn() {
        assertRefused(
                model("// one\rctmc\rmodule m x:[0..1];\r[] x -> true; endmodule"), "S=? [ true ]", "line 4, column 4");
    }

    @Test
    void aFaultInAFileOfPropertiesHasItsPlaceThere(@TempDir Path folder) throws IOException {
        Path properties = Files.writeString(folder.resolve("p.props"), "S=? [ true ];;\n\n const int t = 0.5;");

        assertThatThrownBy(() -> model("dtmc" + LINE).solveProperties(properties))
                .hasMessageContaining("p.props, line 3, column 16: the value of t must be an int");
    }

    @Test
    void rulesBlameOneThatAppliesForTooMuchProbability() {
        Qderive rules = Qderive.parse("""
                kind: rules
                time: discrete
                variables: {n: 0..1}
                transitions:
                  - {probability: 1, when: n == 0, set: {n: 1}}
                  - {probability: 3/2, when: n == 1, set: {n: 0}}
                """);

        assertRefused(rules, "mean(n)", "line 6");
    }
}
