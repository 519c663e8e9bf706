/** Whether standard errors and likelihood-ratio tests keep their levels. */
package dev.volfit.validation.errors;
