package org.qderive.formula.engine;

import org.qderive.formula.Calculus;
import org.qderive.formula.Condition;
import org.qderive.formula.Formula;
import org.qderive.formula.FormulaField;
import org.qderive.formula.Laws;
import org.qderive.formula.Region;
import org.qderive.formula.Relations;
import org.qderive.formula.Signs;
import org.qderive.formula.Sums;
import org.qderive.formula.calculus.ElementaryCalculus;
import org.qderive.formula.law.AtomRelations;
import org.qderive.formula.law.Functions;
import org.qderive.formula.sign.AdmissibleRegion;
import org.qderive.formula.sign.SignProver;
import org.qderive.formula.sum.Series;
import org.qderive.formula.writing.FormulaWriter;
import org.qderive.language.expression.Expr;
import org.qderive.work.Allowance;

/** The field of formulas, put together from its parts. */
public final class FormulaEngine extends FormulaField {
    private final SignProver signs = new SignProver(this);
    private final Region region = new AdmissibleRegion(this, signs);
    private final Relations relations = new AtomRelations(this);
    private final Laws laws = new Functions(this);
    private final Sums sums = new Series(this);
    private final Calculus calculus = new ElementaryCalculus(this);

    public FormulaEngine(Allowance allowance) {
        super(allowance);
    }

    @Override
    public Region region() {
        return region;
    }

    @Override
    public Signs signs() {
        return signs;
    }

    @Override
    public Relations relations() {
        return relations;
    }

    @Override
    public Laws laws() {
        return laws;
    }

    @Override
    public Sums sums() {
        return sums;
    }

    @Override
    public Calculus calculus() {
        return calculus;
    }

    @Override
    public Expr write(Formula formula) {
        return new FormulaWriter(this).write(formula);
    }

    @Override
    public Expr write(Condition condition) {
        return new FormulaWriter(this).write(condition);
    }
}
