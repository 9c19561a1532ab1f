"""What a Python user would write in place of the command line. Runs in a data set's folder."""

import pandas as pd
from scipy.stats import mannwhitneyu

data = pd.read_csv("data.csv", index_col=0)
group = pd.read_csv("samples.csv", index_col=0)["group"]
x, y = data.loc[:, group == "x"], data.loc[:, group == "y"]
u, p = mannwhitneyu(x, y, axis=1)
pd.DataFrame({"auc": u / (x.shape[1] * y.shape[1]), "p_value": p}, data.index).to_csv("answers.csv")
